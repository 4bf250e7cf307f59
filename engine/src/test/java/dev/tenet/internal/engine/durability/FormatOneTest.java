package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Entity;
import dev.tenet.Failure;
import dev.tenet.Message;
import dev.tenet.ObjectRef;
import dev.tenet.Revision;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.persistence.Store;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A database written by the first release must open, and go on, in every later one. */
class FormatOneTest extends SessionFixture {
  private Session session;

  @BeforeEach
  void openACopy() {
    clock.set(FormatOneFixture.SECOND);
    session = Tenet.builder(Trees.write(FormatOneFixture.stored(), db())).clock(clock).open();
  }

  @AfterEach
  void close() {
    assertThat(session.verify()).isEmpty();
    session.close();
  }

  @Test
  void everyTypeKeepsItsValue() {
    Map<String, Object> values = FormatOneFixture.VALUES;
    session.read(
        tx -> {
          Entity thing = tx.find("Thing", 1).orElseThrow();
          Entity ada = tx.find("Person", "Ada").orElseThrow();
          Entity bob = tx.find("Person", "Bob").orElseThrow();
          for (String name : List.of("label", "weight", "made", "seen", "warranty")) {
            assertThat(thing.get(name)).isEqualTo(values.get(name));
          }
          assertThat(
                  Stream.of("price", "sold", "colour", "owner", "address", "sizes", "tags")
                      .map(thing::get))
              .containsExactly(
                  new BigDecimal("12.50"),
                  false,
                  "green",
                  ada,
                  Map.of("city", "Oslo", "zip", 150L, "keeper", bob),
                  List.of(3L, Long.MIN_VALUE, 3L),
                  Set.of("new", values.get("broken")));
          assertThat(Stream.of("things", "notes", "worth").map(ada::get))
              .containsExactly(Set.of(thing), List.of("b", "a", "b"), new BigDecimal("12.50"));
          assertThat(bob.get("friends")).isEqualTo(Set.of(ada));
          assertThat(tx.query("Thing[3].price")).isEqualTo(values.get("huge"));
          assertThat(tx.query("Thing[3].label")).isNull();
          assertThat(tx.query("(Thing[2] as Gadget).volts")).isEqualTo(230L);
          return thing;
        });
  }

  @Test
  void aStoredDrlMatchRuns() {
    session.write(tx -> tx.rules("moved").enforce());
    assertThat(query(session, "Person['Bob'].notes")).isEqualTo(List.of("Oslo 1"));
  }

  @Test
  void idempotencyKeysAndHistoryAreKept() {
    assertThat(session.writeOnce("second", script("abort 'again'")).messages())
        .map(Message::name)
        .containsExactly("second");
    assertThat(
            session.<List<Revision>>read(
                tx -> tx.history(tx.find("Person", "Ada").orElseThrow().id(), null, 10)))
        .isNotEmpty()
        .allMatch(revision -> "ada".equals(revision.user()));
  }

  @Test
  void aStoredActivationCanBeEnded() {
    session.write(script("if not (deactivate Thing[1].watch) { abort 'not active' }"));
    clock.set(10 * 86_400);
    assertThat(query(session, "Person['Bob'].notes")).isEqualTo(List.of());
  }

  @Test
  void conditionsDeadlinesAndSchedulesGoOn() {
    assertThat(query(session, "[a.deadline for a in activations() if a.deadline != null]"))
        .isEqualTo(
            List.of(Instant.parse("2026-01-03T00:00:00Z"), Instant.parse("2026-01-03T01:00:00Z")));
    session.write(script("Thing[2].sold = true"));
    clock.set(3 * 86_400);
    assertThat(query(session, "Person['Ada'].notes")).isEqualTo(List.of("b", "a", "b", "bought"));
    assertThat(query(session, "Person['Bob'].notes")).isEqualTo(List.of("gave up"));
    assertThat(query(session, "Thing[2].sizes")).isEqualTo(List.of(0L, 0L));
    assertThat(query(session, "Thing[2].seen")).isEqualTo(Instant.parse("2026-01-03T11:00:00Z"));
  }

  @Test
  void eventHistoryLoggedFiringsAndStatusesAreKept() {
    assertThat(query(session, "Thing[2].tags")).isEqualTo(Set.of());
    session.write(script("Thing[2].label = 'twice'; enforce Thing.audit; Thing[2].price += 1"));
    assertThat(query(session, "Thing[2].tags")).isEqualTo(Set.of("restless", "audited"));
    assertThatThrownBy(() -> session.write(script("Thing[1].price = 5000")))
        .hasMessageContaining("Person.modest");
  }

  @Test
  void aFailureIsListedAndARetryStillReadsItsDeletedObject() {
    assertThat(session.read(Transaction::failures))
        .singleElement()
        .satisfies(failure -> assertThat(failure.message()).contains("nobody there"))
        .extracting(Failure::rule, Failure::attempts)
        .containsExactly("Parcel.deliver", 2L);
    session.write(script("create Person(name = 'Cy')"));
    clock.set(2 * FormatOneFixture.SECOND);
    assertThat(query(session, "Person['Cy'].notes")).isEqualTo(List.of("parcel"));
  }

  @Test
  void messagesWaitAndIdsAreNotReused() {
    assertThat(session.messages())
        .containsExactly(
            new Message(
                1,
                "first",
                Map.of(
                    "thing",
                    new ObjectRef("Thing", 3, "Thing[1]"),
                    "price",
                    new BigDecimal("12.50")),
                HandClock.START),
            new Message(2, "second", Map.of("names", List.of("Ada", "Bob")), clock.instant()));
    assertThat(session.write(script("emit third()")).messages())
        .map(Message::id)
        .containsExactly(3L);
    assertThat(session.<Long>writeAndGet(tx -> tx.create("Person", Map.of("name", "Di")).id()))
        .isEqualTo(8);
  }

  @Test
  void theFixtureHoldsEveryKindOfRecordThatItsProgramWritesToday() {
    Path stored = Trees.write(FormatOneFixture.stored(), folder.resolve("stored"));
    assertThat(spaces(stored))
        .containsAll(spaces(FormatOneFixture.write(folder)))
        .contains(
            Space.HEADER,
            Space.OBJECT,
            Space.LAST_VALUES,
            Space.ELEMENT,
            Space.ACTIVATION,
            Space.OCCURRENCE,
            Space.JOB,
            Space.MESSAGE,
            Space.SETTING);
  }

  private static Set<Space> spaces(Path directory) {
    Set<Space> spaces = EnumSet.noneOf(Space.class);
    try (Store store = Store.open(directory)) {
      store.load((key, value) -> spaces.add(Space.of(key)));
    }
    return spaces;
  }

  @Test
  void theFormatRisesWithTheFirstCommitAndNotWithARead() {
    Path other = Trees.write(FormatOneFixture.stored(), folder.resolve("other"));
    Tenet.builder(other).clock(clock).readOnly().open().close();
    assertThat(other.resolve("tenet.format")).hasContent("Tenet database, format 1");
    try (Session writing = Tenet.builder(other).clock(clock).open()) {
      writing.write(script("create Person(name = 'Eve')"));
      assertThat(other.resolve("tenet.format")).hasContent("Tenet database, format 2");
    }
  }

  @Test
  void itTakesVersionsInPlaceAndByCopying() {
    String everything =
        "text(Thing.price) + text(Thing.sizes) + text(Person.notes) + text(activations()) + text(failures())";
    Object before = query(session, everything);
    UnaryOperator<String> ranked =
        text ->
            text.replace("classes:\n", "classes:\n  Early: {}\n")
                .replaceFirst("      name: string\n", "      rank: {type: int, default: 2}\n$0");

    for (String version :
        List.of(
            "version: 1\n",
            "version: 2\nmigrate: {set: {Person.rank: before.rank + length(before.name)}}\n")) {
      session.close();
      Tenet.builder(FormatOneFixture.schema(folder, text -> version + ranked.apply(text)))
          .directory(db())
          .clock(clock)
          .open()
          .close();
      session = Tenet.builder(db()).clock(clock).open();
      assertThat(query(session, everything)).isEqualTo(before);
    }

    assertThat(query(session, "Person.rank")).isEqualTo(List.of(5L, 5L));
  }
}
