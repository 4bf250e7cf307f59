package dev.tenet.internal.engine.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Insides;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoTest {
  private final com.sun.management.ThreadMXBean threads =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Test
  void undoingEveryKindOfChangeAllocatesNothing() {
    try (Session session = Depot.open(Tenet.builder(Depot.SCHEMA))) {
      String before = Depot.state(session);
      List<String> scripts = new ArrayList<>(Depot.SCRIPTS);
      scripts.add(
          "for i in range(1000, 3000) { create Crate(n = i, kg = 1, bay = Bay['Aa'], shipOn = now() + 1h) }; delete [c for c in Crate if c.n % 50 != 0]");
      for (String script : scripts) {
        // The first time round, the JVM links the code.
        bytesToUndo(session, script);
        assertThat(bytesToUndo(session, script)).as(script).isZero();
        assertThat(Depot.state(session)).isEqualTo(before);
        assertThat(session.verify()).isEmpty();
      }
    }
  }

  private long bytesToUndo(Session session, String script) {
    return Insides.ofScript(
        session,
        script,
        txn -> {
          txn.finish();
          long start = threads.getCurrentThreadAllocatedBytes();
          txn.journal().abort();
          return threads.getCurrentThreadAllocatedBytes() - start;
        });
  }

  @Test
  void aSessionThatCannotUndoClosesAndWritesNothingMore(@TempDir Path folder) {
    Session session = Depot.open(Tenet.builder(Depot.SCHEMA).directory(folder));
    String before = Depot.state(session);
    assertThatThrownBy(
            () ->
                Insides.ofScript(
                    session,
                    "delete Crate[9]",
                    txn -> {
                      txn.journal()
                          .onUndo(
                              () -> {
                                throw new StackOverflowError();
                              });
                      return catchThrowable(txn::rollBack);
                    }))
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContainingAll(
            "could not be undone", "Nothing of it was saved", "The session is closed");
    assertThatThrownBy(session::checkOpen).hasMessageContaining("could not be undone");
    assertThatThrownBy(() -> session.write(tx -> tx.execute("delete Crate[8]")))
        .isInstanceOf(StorageException.class);
    try (Session again =
        Tenet.builder(folder).clock(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)).open()) {
      assertThat(Depot.state(again)).isEqualTo(before);
    }
  }
}
