package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class InterleaveTest extends SessionFixture {
  private static final String WAIT =
      "for n in range(1, count + 1) { activate (create Ticket(number = n)).answer(5s) }";
  private static final String LATE = "count(t for t in Ticket if t.outcomes == ['late'])";

  private static Consumer<Transaction> waiting(int count) {
    return tx -> tx.execute(WAIT, Map.of("count", count));
  }

  @Test
  void readsAndWritesLeaveOverdueWorkButALateAnswerStillLosesToItsTimeout() {
    try (Session session = tickets().interleaveDueWork().open()) {
      session.write(waiting(3));
      clock.set(5);
      assertThat(query(session, LATE)).isEqualTo(0L);
      session.write(script("Ticket[2].answered = true"));
      assertThat(query(session, "[t.number for t in Ticket if t.outcomes == ['late']]"))
          .isEqualTo(List.of(2L));
      session.settle();
      assertThat(query(session, LATE)).isEqualTo(3L);
    }
  }

  @Test
  void byDefaultTheyWaitForIt() {
    try (Session session = tickets().open()) {
      session.write(waiting(3));
      clock.set(5);
      assertThat(query(session, LATE)).isEqualTo(3L);
    }
  }

  @Test
  void onARealClockOpeningReturnsAndReadersSeeTheStormPass() {
    int count = 30_000;
    try (Session session = tickets().open()) {
      session.write(waiting(count));
    }
    Set<Long> seen = new HashSet<>();
    try (Session session =
        Tenet.builder(db())
            .clock(Clock.fixed(HandClock.START.plusSeconds(9), ZoneOffset.UTC))
            .interleaveDueWork()
            .open()) {
      Background.until(
          () -> {
            seen.add((Long) query(session, LATE));
            return seen.contains((long) count);
          });
    }
    assertThat(seen).anyMatch(late -> late > 0 && late < count);
  }

  @Test
  void separateActionsThatKeepFiringEachOtherAreStillCut() {
    Schema schema =
        Schema.parse(
            "classes: {A: {attributes: {t: instant}, rules: {r: {on: at(t), allowCycle: true, do: 'create A(t = t); create A(t = t)'}}}}");
    try (Session session =
        Tenet.builder(schema).clock(clock).maxFirings(1_000).interleaveDueWork().open()) {
      session.write(script("create A(t = now())"));
      session.settle();
      assertThat(session.read(Transaction::failures))
          .isNotEmpty()
          .allMatch(failure -> failure.message().contains("keep firing"));
    }
  }
}
