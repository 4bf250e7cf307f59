package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.AppliedVersion;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionsTest extends SessionFixture {
  private static final String FIRST =
      """
      version: 1
      enums: {Kind: [a, b]}
      structs: {Size: {w: int}}
      classes: {Box: {key: n, attributes: {n: int, label: string, kind: Kind, size: Size}}}
      """;
  private static final String SECOND =
      """
      version: 2
      enums: {Kind: [c, b]}
      structs: {Size: {w: int}}
      classes:
        Shelf: {key: code, attributes: {code: string}}
        Box: {key: n, attributes: {n: int, count: int, shelf: Shelf, kind: Kind, size: Size}, derived: {twice: 2 * n}}
      """;
  private static final String MIGRATE =
      """
      migrate:
        set:
          Box.count: int(before.label)
          Box.shelf: Shelf['top'] ?? create Shelf(code = 'top')
        rename: {Kind.a: c}
        drop: [Box.label]
        do: Box[1].count += 1
      """;

  private Session open(String schema) {
    return Tenet.builder(Schema.parse(schema)).directory(db()).clock(clock).open();
  }

  private Session withBoxes(int count) {
    Session session = open(FIRST);
    session.write(
        script(
            "for n in range(0, "
                + count
                + ") { create Box(n = n, label = text(10 * n), kind = 'a') }"));
    return session;
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anOlderApplicationIsRefusedWithBothVersions() {
    open(SECOND).close();

    for (Tenet.Builder builder :
        List.of(
            Tenet.builder(Schema.parse(FIRST)).allowDrop(),
            Tenet.builder(Schema.parse(FIRST)).readOnly(),
            Tenet.builder(TICKETS))) {
      assertThatThrownBy(builder.directory(db())::open)
          .isInstanceOfSatisfying(
              RefusedException.class, refused -> assertThat(refused.rule()).isEqualTo("schema"))
          .hasMessageMatching(
              "(?s).*has version 2, which is higher than this schema's version [01].*");
    }
  }

  @Test
  void onlyAnExplicitApplyTakesAnotherSchemaOfTheSameVersion() {
    open(FIRST).close();
    String edited = FIRST.replace("label: string", "label: string, note: string");
    List<SchemaChange> reports = new ArrayList<>();

    open("# Boxes.\n" + FIRST).close();
    assertThatThrownBy(() -> open(edited)).hasMessageContaining("both are version 1");
    Tenet.builder(Schema.parse(edited))
        .directory(db())
        .applyExplicitly("ada", reports::add)
        .open()
        .close();

    assertThat(reports)
        .map(SchemaChange::changes)
        .containsExactly(List.of("add attribute Box.note"));
    open(edited).close();
  }

  @Test
  void eachVersionIsRecordedWithItsTimeAndUser() throws IOException {
    file("old/1.yaml", FIRST);
    file("old/2.yaml", SECOND + "previous: 1.yaml\n" + MIGRATE);
    Schema third =
        Schema.load(
            file(
                "boxes.yaml",
                SECOND.replace("version: 2", "version: 20260101120000\nprevious: old/2.yaml")));
    try (Session session = withBoxes(2)) {
      clock.set(60);
      session.as("ada").dryRunApply(third, false);
      session.as("bob").apply(third, false);
      session.apply(third, false);
    }

    try (Session session = Tenet.open(db())) {
      assertThat(session.versions())
          .containsExactly(
              new AppliedVersion(1, "schema", HandClock.START, System.getProperty("user.name")),
              new AppliedVersion(2, "2", clock.instant(), "bob"),
              new AppliedVersion(20260101120000L, "boxes", clock.instant(), "bob"));
      assertThat(session.schema().version()).isEqualTo(20260101120000L);
      assertThat(query(session, "Box.count")).isEqualTo(List.of(0L, 11L));
    }
  }

  @Test
  void aVersionOutOfReachNamesThoseThatLeadToIt() throws IOException {
    file("3.yaml", FIRST.replace("version: 1", "version: 3"));
    Schema fifth =
        Schema.load(file("5.yaml", FIRST.replace("version: 1", "version: 5\nprevious: 3.yaml")));
    try (Session session = open(FIRST)) {
      assertThatThrownBy(() -> session.apply(fifth, true))
          .hasMessageContaining("has version 1, and version 5 can only be reached from 2 or 3");
    }
  }

  @Test
  void aNewDatabaseSkipsMigrate() {
    try (Session session = open(SECOND + "migrate: {do: abort 'no'}")) {
      assertThat(session.versions()).map(AppliedVersion::version).containsExactly(2L);
    }
  }

  @Test
  void thePreviewRunsTheMigrationAndKeepsNothing() {
    try (Session session = withBoxes(5)) {
      SchemaChange preview = session.dryRunApply(Schema.parse(SECOND + MIGRATE), false);

      assertThat(preview.refusal()).isEmpty();
      assertThat(preview.changes())
          .startsWith("raise the version from 1 to 2")
          .endsWith(
              "rename Kind.a to c in 5 places",
              "set Box.count for 5 objects",
              "  Box[0]: label = '0' -> 0",
              "  Box[1]: label = '10' -> 10",
              "  Box[2]: label = '20' -> 20",
              "set Box.shelf for 5 objects",
              "  Box[0]: Shelf['top']",
              "  Box[1]: Shelf['top']",
              "  Box[2]: Shelf['top']",
              "create 1 object of Shelf",
              "write Box.count of 1 object");
      assertThat(preview.losses()).containsExactly("5 values of Box.label");
      assertThat(query(session, "Box[4].label")).isEqualTo("40");
      assertThat(session.versions()).hasSize(1);
    }
  }

  @Test
  void anErrorInSetOrDoNamesTheObjectAndThePlace() {
    try (Session session = withBoxes(5)) {
      Schema failing =
          Schema.parse(
              SECOND
                  + MIGRATE.replace(
                      "Box[1].count += 1",
                      "for s in Shelf { s.code = 'x' }; for b in Box { b.count = floor(1 / (b.n - 2)) }"));
      assertThatThrownBy(() -> session.apply(failing, false))
          .hasMessageContaining("'do' failed for Box[2]: division by zero");

      session.write(script("Box[3].label = 'many'"));
      assertThatThrownBy(() -> session.apply(Schema.parse(SECOND + MIGRATE), false))
          .isInstanceOfSatisfying(
              RefusedException.class,
              refused -> {
                assertThat(refused.rule()).isEqualTo("schema");
                assertThat(refused.reason())
                    .startsWith("cannot set Box.count for Box[3]: ")
                    .contains("'many'");
                assertThat(refused.object().orElseThrow().label()).isEqualTo("Box[3]");
                assertThat(refused.location().orElseThrow().line()).isEqualTo(9);
              });
    }
  }

  @Test
  void withoutPreviousMigrateIsCheckedAgainstTheStoredSchema() {
    Schema schema = Schema.parse(SECOND + MIGRATE.replace("before.label", "before.lable"));
    try (Session session = withBoxes(0)) {
      assertThatThrownBy(() -> session.apply(schema, false))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("schema.yaml:9:27")
          .hasMessageContaining("did you mean 'label'?");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      set: {Box.count: before.label}  | must be int, but this is string
      set: {Box.count: before.count}  | the earlier Box has no attribute 'count'
      set: {Box.cuont: 1}             | did you mean 'count'?
      set: {Bocks.count: 1}           | there is no class 'Bocks'
      set: {count: 1}                 | write 'Class.attribute: expression'
      set: {Box.twice: 1}             | is derived, so it cannot be set
      set: {Shelf.code: text(1)}      | Shelf is new
      set: {Box.count: [1]}           | put the expression in double quotes
      set: {Box.count: old(n)}        | 'set' cannot use old(n)
      set: {Box.shelf: before}        | must be Shelf, but this is the earlier Box
      rename: {Kind.c: b}             | the earlier Kind has no value 'c'
      rename: {Kind.a: d}             | Kind has no value 'd' in this version
      rename: {Box.label: count}      | takes 'renamedFrom'
      drop: [Box.lable]               | did you mean 'Box.label'?
      drop: [Size.h]                  | nothing named 'Size.h' to drop
      do: before.n = 1                | there is no variable, class or view 'before'
      sett: {}                        | did you mean 'set'?
      """)
  void withPreviousMigrateIsCheckedWithNoDatabase(String migrate, String error) throws IOException {
    file("1.yaml", FIRST);
    Path second = file("2.yaml", SECOND + "previous: 1.yaml\nmigrate:\n  " + migrate);

    assertThatThrownBy(() -> Schema.load(second))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("2.yaml:9:")
        .hasMessageContaining(error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {version: 1.5}                      | must be a whole number
      {version: -1}                       | must be a whole number
      {migrate: {}}                       | needs a 'version' above 0
      {version: 2, previous: none.yaml}   | cannot read 'none.yaml'
      {version: 1, previous: 1.yaml}      | its version must be lower, but it is 1
      {version: 2, previous: 2.yaml}      | its version must be lower, but it is 2
      {version: 2, include: 1.yaml}       | belongs in the main file
      """)
  void aWrongVersionOrPreviousIsAnError(String schema, String error) throws IOException {
    file("1.yaml", FIRST);
    Path second = file("2.yaml", schema);

    assertThatThrownBy(() -> Schema.load(second))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(error);
  }

  @Test
  void longWorkSaysHowFarItHasCome() {
    withBoxes(12_000).close();
    List<String> heard = new ArrayList<>();

    Tenet.builder(Schema.parse(SECOND + MIGRATE))
        .directory(db())
        .onProgress((stage, done, total) -> heard.add(stage + " " + done + "/" + total))
        .open()
        .close();

    assertThat(heard)
        .containsSubsequence(
            "copying objects 10000/12000",
            "copying objects 12000/12000",
            "setting values 10000/12000",
            "setting values 12000/12000");
  }

  @Test
  void aHandlerOfTheNewVersionGetsAWaitingMessageWithItsValuesRenamed() {
    String rule =
        "rules: {made: {on: created(Box), do: \"emit made(kinds = [self.kind], label = 'a')\"}}\n";
    try (Session session = open(FIRST + rule)) {
      session.write(script("create Box(n = 1, label = '1', kind = 'a')"));
    }
    List<Message> heard = new CopyOnWriteArrayList<>();

    Tenet.builder(Schema.parse(SECOND + MIGRATE + rule))
        .directory(db())
        .onMessage(heard::add)
        .open()
        .close();

    assertThat(heard)
        .map(Message::fields)
        .containsExactly(Map.of("kinds", List.of("c"), "label", "a"));
  }
}
