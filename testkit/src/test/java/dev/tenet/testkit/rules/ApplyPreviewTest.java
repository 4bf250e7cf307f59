package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Tenet;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApplyPreviewTest extends EngineFixture {
  private static final String BILLS =
      """
      classes:
        Bill:
          attributes: {dueOn: date, amount: int, paid: bool}
          %s
      """;

  private static final String PANTRY =
      """
      enums: {Spice: [%s]}
      structs: {Jar: {spice: Spice%s}}
      classes:
        Shelf:
          key: name
          attributes: {name: string, spices: set<Spice>, jars: list<Jar>, front: Jar}
          triggers: {refill: {params: {jar: Jar}, when: name == '', do: emit refill()}}
          rules:
            moved: {on: changed(front) as move, status: suspended, do: emit moved()}
      """;

  private static List<String> firings(SchemaChange change) {
    return change.changes().stream().filter(line -> line.startsWith("fire ")).toList();
  }

  private SchemaChange previewOverdue(String schema) {
    open(Tenet.builder(folder.resolve("db")).clock(clock).readOnly());
    return session.dryRunApply(Schema.parse(schema), false);
  }

  @Test
  void itCountsTheTimersAndActionsThatThenFire() {
    open(builder(BILLS.formatted("")));
    run(
        """
        for n in [1, 2, 3] { create Bill(dueOn = date('2025-12-01'), amount = n * 100, paid = n == 1) }
        create Bill(dueOn = date('2026-06-01'), amount = 1, paid = false)
        """);
    Schema next =
        Schema.parse(
            BILLS.formatted(
                """
                constraints: {cap: {check: amount <= 250, repair: amount = 250}}
                    rules:
                      chase: {on: at(dueOn), when: not paid, do: emit chase()}
                      quiet: {on: at(dueOn), status: ignored, do: emit quiet()}
                      cut: {on: changed(amount), run: separate, do: emit cut()}
                """));

    SchemaChange preview = session.dryRunApply(next, false);

    assertThat(firings(preview))
        .containsExactly(
            "fire 1 action of Bill.cut at once", "fire 2 timers of Bill.chase at once");
    assertThat(emitted()).isEmpty();
    assertThat(session.apply(next, false)).isEqualTo(preview);
    assertThat(emitted()).containsExactly("cut[]", "chase[]", "chase[]");
    assertThat(session.dryRunApply(next, false).changes()).isEmpty();
  }

  @Test
  void itCountsWhatFellDueWhileTheDatabaseWasClosed() {
    String schema =
        BILLS.formatted(
            """
            triggers: {wait: {auto: true, when: paid, within: 1d, timeout: emit late()}}
                rules:
                  each: {on: every(1d), missed: all, do: emit each()}
                  last: {on: every(1d), do: emit last()}
                  none: {on: every(1d), missed: skip, do: emit none()}
            """);
    open(onDisk(schema));
    run("create Bill()");
    close();
    clock.advance(Duration.ofHours(80));
    String next = schema.replace("emit late", "emit later");

    assertThat(previewOverdue(schema).changes()).isEmpty();
    assertThat(firings(previewOverdue(next)))
        .containsExactlyInAnyOrder(
            "fire 1 timeout of Bill.wait at once",
            "fire 3 timers of Bill.each at once",
            "fire 1 timer of Bill.last at once");
    open(onDisk(next));
    assertThat(emitted())
        .containsExactlyInAnyOrder("later[]", "each[]", "each[]", "each[]", "last[]");
  }

  @Test
  void aTickThatWasMissedIsStillOwedInAnotherZone() {
    String schema = "rules: {close: {on: \"cron('0 9 1 * *')\", do: emit close(due = due)}}";
    open(onDisk(schema));
    close();
    clock.advance(Duration.ofDays(2));
    String next = "zone: Asia/Tokyo\n" + schema;

    assertThat(previewOverdue(next).changes())
        .containsExactly("change the zone", "fire 1 timer of close at once");
    open(onDisk(next));
    assertThat(emitted()).containsExactly("close[2026-01-01T00:00:00Z]");
  }

  @Test
  void itNamesEachElementAndPartThatIsLost() {
    open(builder(PANTRY.formatted("salt, mace, dill", ", grams: int")));
    run(
        """
        let top = create Shelf(name = 'top', spices = ['salt', 'mace', 'dill'])
        top.jars = [{spice = 'mace', grams = 5}, {spice = 'salt'}, {spice = 'salt', grams = 9}]
        top.front = {spice = 'salt', grams = 1}
        activate top.refill({spice = 'salt', grams = 2})
        """);

    assertThat(session.dryRunApply(Schema.parse(PANTRY.formatted("salt", "")), true).losses())
        .containsExactly(
            "2 elements of Shelf.spices (Shelf['top']: 'mace' is not a value of type Spice; expected one of: salt; also Shelf['top']: 'dill' is not a value of type Spice; expected one of: salt)",
            "2 values of Shelf.jars.grams",
            "1 value of Shelf.jars.spice (Shelf['top']: 'mace' is not a value of type Spice; expected one of: salt)",
            "1 value of Shelf.front.grams",
            "1 value of 'jar.grams' in Shelf.refill",
            "1 value of 'value.grams' in Shelf.moved");
  }

  @Test
  void openingAppliesASwapThatChangesNothingElseAndOnlyOnce() {
    String schema = "classes: {Trip: {attributes: {start: %s, goal: %s}}}";
    String swapped =
        schema.formatted("{type: string, renamedFrom: goal}", "{type: string, renamedFrom: start}");
    open(onDisk(schema.formatted("string", "string")));
    run("create Trip(start = 'Rome', goal = 'Oslo')");

    assertThat(session.dryRunApply(Schema.parse(swapped), false).changes())
        .containsExactly(
            "rename attribute Trip.start to goal", "rename attribute Trip.goal to start");
    for (int i = 0; i < 2; i++) {
      open(onDisk(swapped));
      assertThat(query("first(Trip).start")).isEqualTo("Oslo");
    }
  }

  @Test
  void whatHadATakenNameIsListedAsRemoved() {
    open(builder("classes: {Trip: {attributes: {goal: int, town: string}}}"));
    run("create Trip(goal = 1, town = 'Oslo')");

    SchemaChange change =
        session.dryRunApply(
            Schema.parse(
                "classes: {Trip: {attributes: {goal: {type: string, renamedFrom: town}}}}"),
            true);

    assertThat(change.changes())
        .containsExactly("remove attribute Trip.goal", "rename attribute Trip.town to goal");
    assertThat(change.losses()).containsExactly("1 value of Trip.goal");
  }
}
