package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What scenarios cannot say about the newer events: the Java API, dry runs and explanations. */
class CompositeReadsTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
          classes:
            File:
              key: name
              attributes: {name: string, code: int, secret: int, size: int, parent: File, hits: {type: int, default: 0}}
              rules:
                edit: {on: read(code) then changed(size), do: hits += 1}
                slow: {on: read(secret) then changed(size), window: 1h, do: hits += 10}
                fit: {on: changed(parent.size), when: value < 0, do: abort 'no room'}
          """);

  private final Session session = Tenet.builder(SCHEMA).open();

  @BeforeEach
  void createTheFile() {
    session.write(tx -> tx.create("File", Map.of("name", "a", "size", 1)));
  }

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void aMatchOutlivesACallbackThatThrows() {
    assertThatThrownBy(
            () ->
                session.write(
                    tx -> {
                      edit(tx);
                      throw new IllegalStateException("no");
                    }))
        .isInstanceOf(IllegalStateException.class);

    assertThat(hits()).isEqualTo(1L);
  }

  @Test
  void aDryRunFiresOnlyIfItHasRead() {
    session.read(tx -> file(tx).get("secret"));
    session.dryRun(tx -> file(tx).set("size", 2));
    assertThat(hits()).isEqualTo(0L);

    session.dryRun(CompositeReadsTest::edit);
    assertThat(hits()).isEqualTo(11L);
  }

  @Test
  void aQueryThatLeavesNothingCostsNoCommit() {
    Commit before = session.write(tx -> file(tx).set("size", 2));
    session.read(tx -> file(tx).get("code"));

    assertThat(session.write(tx -> file(tx).set("size", 3)).sequence())
        .isEqualTo(before.sequence() + 1);
    assertThat(hits()).isEqualTo(0L);
  }

  @Test
  void aRefusalNamesTheChangeOfTheRelatedObject() {
    session.write(tx -> tx.create("File", Map.of("name", "b", "parent", file(tx))));

    assertThatThrownBy(() -> session.write(tx -> file(tx).set("size", -1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("File.fit", "File['a'].size 1 -> -1", "File['b']");
  }

  private static void edit(Transaction tx) {
    file(tx).get("code");
    file(tx).set("size", 5);
  }

  private static Entity file(Transaction tx) {
    return tx.find("File", "a").orElseThrow();
  }

  private long hits() {
    return session.read(tx -> requireNonNull(file(tx).get("hits", Long.class)));
  }
}
