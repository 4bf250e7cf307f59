package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.internal.persistence.base.LocalDisk;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiskFaultTest extends SessionFixture {
  private static final String FULL = "No space left on device";

  private final HookedDisk disk = new HookedDisk(new LocalDisk());
  private Known known;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDiskThatIsFullAtAnyOperationGivesAClearErrorAndLosesNothing(boolean recoversAtOnce) {
    int stride = Scale.of(2, 1);
    for (int healthy = recoversAtOnce ? stride - 1 : 0; ; healthy += stride) {
      AtomicInteger left = new AtomicInteger(healthy);
      disk.hook =
          (operation, file) -> {
            int turn = left.getAndDecrement();
            if (turn == 0 || (turn < 0 && !recoversAtOnce)) {
              throw new IOException(FULL);
            }
          };
      Trees.write(Map.of(), db());
      known = Known.NOTHING;
      StorageException failure = catchThrowableOfType(StorageException.class, this::twoSessions);
      Bank.audit(db(), known);
      if (left.get() >= 0) {
        assertThat(failure).isNull();
        assertThat(healthy).isGreaterThan(50);
        return;
      }
      assertThat(failure)
          .as("operation %d", healthy)
          .hasMessageContainingAll(FULL, folder.getFileName().toString());
    }
  }

  @Test
  void afterAFailedSyncTheSessionIsClosedAndEveryCallNamesTheCause() {
    Session session = open(TICKETS, disk.settings());
    session.write(ticket(1));
    disk.hook =
        (operation, file) -> {
          if (operation == HookedDisk.Operation.SYNC) {
            disk.hook = HookedDisk.NOTHING;
            throw new IOException("Input/output error");
          }
        };
    assertThatThrownBy(() -> session.write(ticket(2)))
        .isInstanceOf(OutcomeUnknownException.class)
        .hasMessageContainingAll("log-0000000001: Input/output error", "The session is closed.")
        .hasMessageNotContaining("..");
    assertThat(
            List.<Runnable>of(
                () -> session.write(ticket(3)), () -> query(session, "1"), session::verify))
        .allSatisfy(
            call ->
                assertThatThrownBy(call::run)
                    .isExactlyInstanceOf(StorageException.class)
                    .hasMessageContaining("Input/output error"));
    try (Session again = tickets().open()) {
      assertThat(query(again, "Ticket.number")).isIn(List.of(1L), List.of(1L, 2L));
    }
    session.close();
  }

  @Test
  void aFailureThatStrikesATimerIsReportedToTheNextCallerAndTheTimeoutStillHappens() {
    CompletableFuture<Void> struck = new CompletableFuture<>();
    // The wrapper hides that the clock is manual, so the session sets a real alarm.
    Clock withAlarm = Clock.offset(clock, Duration.ofNanos(1));
    try (Session session = OnDisk.open(TICKETS, db(), withAlarm, disk.settings(), List.of())) {
      session.write(script("activate (create Ticket(number = 1)).answer(50ms)"));
      disk.hook =
          (operation, file) -> {
            struck.complete(null);
            throw new IOException(FULL);
          };
      clock.set(1);
      struck.join();
      assertThatThrownBy(() -> session.write(ticket(2)))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining(FULL);
    }
    try (Session session = tickets().open()) {
      assertThat(query(session, "Ticket.outcomes")).isEqualTo(List.of("late"));
    }
  }

  @Test
  void aCommitWhoseSyncFailedIsWrittenAgainBeforeTheNextSessionBuildsOnIt() throws IOException {
    Path base = Trees.write(Map.of(), folder.resolve("base"));
    VolatileDisk cache = new VolatileDisk(base, file -> false);
    HookedDisk failing = new HookedDisk(cache);
    Session first = OnDisk.open(Bank.SCHEMA, base, clock, failing.settings(), List.of());
    failing.hook =
        (operation, file) -> {
          if (operation == HookedDisk.Operation.SYNC) {
            cache.failSync(file);
            throw new IOException("Input/output error");
          }
        };
    assertThatThrownBy(() -> Bank.runTo(1, first, clock))
        .isInstanceOf(OutcomeUnknownException.class);
    failing.hook = HookedDisk.NOTHING;
    try (Session second = OnDisk.open(Bank.SCHEMA, base, clock, failing.settings(), List.of())) {
      Bank.runTo(3, second, clock);
      Random random = new Random(1);
      for (int cut = 0; cut < 5; cut++) {
        Bank.audit(Trees.write(cache.afterPowerCut(random), db()), Known.exactly(3));
      }
    }
  }

  private void twoSessions() {
    for (long n = 1; n <= 2; n++) {
      try (Session session = open(Bank.SCHEMA, disk.settings())) {
        known = known.begun(n);
        Bank.runTo(n, session, clock);
        known = known.durable(n);
      }
    }
  }
}
