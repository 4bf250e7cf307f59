package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Failure;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.OnDisk;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class LargeCommitTest extends SessionFixture {
  private static final int MOST_BYTES = 100_000;
  private static final String TEXT =
      """
      schema: press
      classes:
        Sheet: {attributes: {ink: string}}
        Run:
          attributes: {ink: string, sheets: int}
          rules:
            print: {on: created, run: separate, do: "for i in range(0, sheets) { create Sheet(ink = ink) }"}
      """;
  private static final Map<String, String> INK = Map.of("ink", "#".repeat(1_000));

  private Session open() {
    return OnDisk.withSmallCommits(Schema.parse(TEXT), db(), clock, MOST_BYTES);
  }

  private static Consumer<Transaction> run(int sheets) {
    return tx -> tx.execute("create Run(ink = ink, sheets = " + sheets + ")", INK);
  }

  @Test
  void aWriteThatIsTooLargeIsRefusedAndTheSessionGoesOn() {
    try (Session session = open()) {
      assertThatThrownBy(
              () ->
                  session.write(
                      tx -> tx.execute("for i in range(0, 200) { create Sheet(ink = ink) }", INK)))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("one commit cannot hold more than 100000 bytes; split the work");
      session.write(run(3));
      assertThat(session.verify()).isEmpty();
      assertThat(afterKill("count(Sheet)")).isEqualTo(3L);
    }
  }

  @Test
  void aSeparateActionThatIsTooLargeIsListed() {
    try (Session session = open()) {
      session.write(run(200));
    }
    try (Session session = open()) {
      assertThat(session.read(Transaction::failures))
          .singleElement()
          .extracting(Failure::message)
          .asString()
          .contains("one commit cannot hold");
      assertThat(query(session, "[count(Run), count(Sheet)]")).isEqualTo(List.of(1L, 0L));
    }
  }

  @Test
  void aSchemaChangeThatIsTooLargeIsRefusedAndLeavesTheSchema() {
    try (Session session = open()) {
      for (int i = 0; i < 3; i++) {
        session.write(run(50));
      }
      assertThatThrownBy(
              () ->
                  session.apply(
                      Schema.parse(
                          TEXT
                              + "  Extra: {}\nversion: 1\nmigrate: {set: {Sheet.ink: before.ink + '!'}}"),
                      false))
          .hasMessageContainingAll(
              "Refused by schema", "writes all the records that it alters in one");
      session.write(run(1));
      assertThat(session.schema().classes()).doesNotContain("Extra");
      assertThat(afterKill("count(Sheet)")).isEqualTo(151L);

      // This copies the database, but alters few records.
      session.apply(
          Schema.parse(TEXT + "  Extra: {}\nversion: 1\nmigrate: {set: {Run.sheets: 0}}"), false);
      assertThat(afterKill("count(Sheet) + count(Extra)")).isEqualTo(151L);
    }
  }
}
