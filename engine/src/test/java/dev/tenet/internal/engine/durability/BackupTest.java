package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class BackupTest extends SessionFixture {
  private final HookedDisk disk = new HookedDisk(new LocalDisk());

  @Test
  void backupsTakenDuringWritesAndCheckpointsHoldEveryAcknowledgedCommit() {
    AtomicReference<Known> known = new AtomicReference<>(Known.NOTHING);
    AtomicBoolean enough = new AtomicBoolean();
    try (Session session = open(Bank.SCHEMA, new StoreSettings(disk, 4 << 10, 1, 4 << 10))) {
      Background<Long> writer =
          Background.start(
              () -> {
                long n = 0;
                while (!enough.get()) {
                  known.set(known.get().begun(++n));
                  Bank.runTo(n, session, clock);
                  known.set(known.get().durable(n));
                }
                return n;
              });
      for (int backup = 0; backup < Scale.of(8, 100); backup++) {
        Known before = known.get();
        Path copy = Trees.write(Map.of(), folder.resolve("copy"));
        session.backup(copy);
        Bank.audit(copy, before.until(known.get()));
        if (backup % 3 == 0) {
          session.compact();
        }
        assertThat(session.verify()).isEmpty();
        Background.until(
            () -> known.get().leastSteps() > before.mostSteps() || writer.result().isDone());
      }
      enough.set(true);
      writer.join();
    }
    Bank.audit(db(), known.get());
  }

  @Test
  void commitsGoOnWhileTheCopyIsWritten() {
    try (Session session = open(Bank.SCHEMA, disk.settings())) {
      Bank.runTo(2, session, clock);
      disk.hook =
          (operation, file) -> {
            if (file.toString().contains("copy")) {
              Bank.runTo(5, session, clock);
            }
          };
      session.backup(folder.resolve("copy"));
      assertThat(Bank.steps(session)).isEqualTo(5);
    }
    Bank.audit(folder.resolve("copy"), Known.exactly(2));
  }

  @Test
  void aBackupSurvivesAPowerCutOnceDoneAndNeverOpensAsHalfOfOne() throws IOException {
    VolatileDisk cache = new VolatileDisk(folder, file -> false);
    HookedDisk hooked = new HookedDisk(cache);
    Random random = new Random(1);
    List<Map<String, byte[]>> cuts = new ArrayList<>();
    try (LiveSession session = open(Bank.SCHEMA, hooked.settings())) {
      Bank.runTo(2, session, clock);
      session.checkpoint();
      Bank.runTo(4, session, clock);
      hooked.hook = (operation, file) -> cuts.add(cache.afterPowerCut(random));
      session.backup(folder.resolve("copy"));
      hooked.hook = HookedDisk.NOTHING;
      for (int cut = 0; cut < 5; cut++) {
        cuts.add(cache.afterPowerCut(random));
      }
    }
    for (int i = 0; i < cuts.size(); i++) {
      Path copy = Trees.write(cuts.get(i), folder.resolve("cut")).resolve("copy");
      if (i >= cuts.size() - 5
          || catchThrowableOfType(StorageException.class, () -> Tenet.open(copy).close()) == null) {
        Bank.audit(copy, Known.exactly(4));
      }
    }
  }

  @Test
  void aBackupThatFailsAtAnyWriteLeavesNoCopyAndTheSessionOpen() {
    Path copy = folder.resolve("copy");
    try (LiveSession session = open(Bank.SCHEMA, disk.settings())) {
      Bank.runTo(2, session, clock);
      session.checkpoint();
      Bank.runTo(3, session, clock);
      for (int healthy = 0; !Tenet.exists(copy); healthy++) {
        AtomicInteger left = new AtomicInteger(healthy);
        disk.hook =
            (operation, file) -> {
              if (left.getAndDecrement() == 0) {
                throw new IOException("No space left on device");
              }
            };
        StorageException failure =
            catchThrowableOfType(StorageException.class, () -> session.backup(copy));
        if (left.get() < 0) {
          assertThat(failure)
              .isExactlyInstanceOf(StorageException.class)
              .hasMessageContainingAll("Cannot write the backup", "No space left");
          assertThat(Files.exists(copy) ? Trees.read(copy) : Map.of()).isEmpty();
        }
      }
      disk.hook = HookedDisk.NOTHING;
      Bank.runTo(4, session, clock);
    }
    Bank.audit(copy, Known.exactly(3));
  }

  @Test
  void aTargetThatHoldsAnythingOrLiesInTheDatabaseIsRefusedUntouched() throws IOException {
    Path notes =
        Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("notes"), "mine");
    try (Session session = tickets().open()) {
      session.backup(folder.resolve("earlier"));
      Path link = Files.createSymbolicLink(folder.resolve("link"), db());
      Map<String, byte[]> before = Trees.read(folder);
      for (Path target :
          List.of(
              notes, notes.getParent(), folder.resolve("earlier"), folder.resolve("new/../mine"))) {
        assertThatThrownBy(() -> session.backup(target))
            .isInstanceOf(StorageException.class)
            .hasMessageContaining("not an empty directory");
      }
      for (Path target :
          List.of(db(), db().resolve("a/b"), link.resolve("c"), folder.resolve("new/../db/d"))) {
        assertThatThrownBy(() -> session.backup(target))
            .isInstanceOf(StorageException.class)
            .hasMessageContaining("inside the database");
      }
      assertThat(Trees.read(folder)).containsExactlyEntriesOf(before);
    }
  }

  @Test
  void aSessionInMemoryHasNothingToBackUp() {
    try (Session session = Tenet.builder(TICKETS).open()) {
      assertThatThrownBy(() -> session.backup(db()))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("in memory");
      assertThat(session.verify()).isEmpty();
    }
  }
}
