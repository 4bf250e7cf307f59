package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.Session;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The few tests that wait for Quartz on the system's clock. */
class RealTimeTest extends SessionFixture {
  private final List<Message> received = new CopyOnWriteArrayList<>();

  @Test
  void aTimeoutFiresByItselfAndNotEarly() {
    try (Session session = openOn(Clock.systemUTC())) {
      Commit commit = session.write(script("activate (create Ticket(number = 1)).answer(200ms)"));
      Background.until(() -> !received.isEmpty());
      assertThat(received.get(0).time()).isAfterOrEqualTo(commit.time().plusMillis(200));
      assertThat(afterKill("Ticket.outcomes")).isEqualTo(List.of("late"));
    }
    assertThat(received).hasSize(1);
  }

  @Test
  void anEarlierDeadlineOvertakesTheOneThatQuartzWaitsFor() {
    try (Session session = openOn(Clock.systemUTC())) {
      session.write(script("activate (create Ticket(number = 1)).answer(1d)"));
      session.write(
          script(
              "activate (create Ticket(number = 2)).answer(100ms); activate (create Ticket(number = 3)).answer(200ms)"));
      Background.until(() -> received.size() == 2);
    }
    assertThat(received).map(Bank::number).containsExactly(2L, 3L);
  }

  @Test
  void aTimeoutThatFellDueWhileClosedFiresOnceAfterReopening() {
    try (Session session = openOn(Clock.offset(Clock.systemUTC(), Duration.ofHours(-2)))) {
      session.write(script("activate (create Ticket(number = 1)).answer(1h)"));
    }
    assertThat(received).isEmpty();
    for (int opening = 0; opening < 2; opening++) {
      try (Session session = openOn(Clock.systemUTC())) {
        Background.until(() -> !received.isEmpty());
        assertThat(query(session, "Ticket.outcomes")).isEqualTo(List.of("late"));
      }
    }
    assertThat(received).hasSize(1);
  }

  @Test
  @SuppressWarnings("try") // The session is there only to keep its timers running.
  void aDeadlineFromAnEarlierSessionWakesAnIdleOne() {
    try (Session session = tickets().open()) {
      session.write(script("activate (create Ticket(number = 1)).answer(1s)"));
    }
    try (Session session =
        openOn(Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), HandClock.START)))) {
      Background.until(() -> !received.isEmpty());
    }
    assertThat(received).hasSize(1);
  }

  @Test
  void aConditionRacingItsDeadlineHasExactlyOneOutcome() {
    try (Session session = openOn(Clock.systemUTC())) {
      List<Background<Integer>> racers =
          IntStream.range(0, 4)
              .mapToObj(racer -> Background.start(() -> race(session, racer)))
              .toList();
      racers.forEach(Background::join);
      session.settle();
      assertThat(query(session, "count(activations())")).isEqualTo(0L);
      assertThat(query(session, "count(t for t in Ticket if t.outcomes == ['late'])"))
          .isEqualTo((long) received.size());
    }
  }

  /** The time of the answering transaction alone decides, whichever thread gets the lock. */
  private static int race(Session session, int racer) {
    Random random = new Random(racer);
    int rounds = Scale.of(40, 2000);
    for (int round = 1; round <= rounds; round++) {
      Map<String, Object> values =
          Map.of(
              "n",
              racer * rounds + round,
              "patience",
              Duration.ofNanos(1 + random.nextInt(4_000_000)));
      Instant deadline =
          session
              .write(
                  tx -> tx.execute("activate (create Ticket(number = n)).answer(patience)", values))
              .time()
              .plus((Duration) values.get("patience"));
      Instant answered =
          session.write(tx -> tx.execute("Ticket[n].answered = true", values)).time();
      assertThat(session.<Object>read(tx -> tx.query("Ticket[n].outcomes", values)))
          .isEqualTo(List.of(answered.isBefore(deadline) ? "answered" : "late"));
    }
    return rounds;
  }

  private Session openOn(Clock real) {
    return tickets().clock(real).onMessage(received::add).open();
  }
}
