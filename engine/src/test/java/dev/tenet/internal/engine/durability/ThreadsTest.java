package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ThreadsTest extends SessionFixture {
  private static final Schema WARD =
      Schema.parse(
          """
    schema: ward
    classes:
      Doctor:
        key: number
        attributes:
          number: int
          onCall: {type: bool, default: true}
          hours: {type: int, default: 100}
        derived:
          share: {value: hours / sum(Doctor.hours), stored: false}
          ahead: count(d for d in Doctor if d.hours > hours)
    views:
      OnCall: {of: Doctor, where: onCall}
    constraints:
      covered: {check: count(Doctor) == 0 or count(OnCall) > 0, mode: deferred}
    """);
  private static final int DOCTORS = 4;

  private Session session;

  @BeforeEach
  void staff() {
    session = Tenet.builder(WARD).directory(db()).open();
    session.write(script("for n in range(0, " + DOCTORS + ") { create Doctor(number = n) }"));
  }

  @AfterEach
  void close() {
    assertThat(session.verify()).isEmpty();
    session.close();
  }

  @Test
  void transactionsThatTogetherBreakARuleNeverAllCommit() {
    for (int round = 0; round < Scale.of(40, 2000); round++) {
      Phaser together = new Phaser(DOCTORS);
      List<Background<Boolean>> leaving =
          IntStream.range(0, DOCTORS)
              .mapToObj(doctor -> Background.start(() -> leaves(doctor, together)))
              .toList();
      assertThat(leaving).map(Background::join).containsOnlyOnce(false);
      assertThat(query(session, "count(OnCall)")).isEqualTo(1L);
      session.write(script("for d in Doctor { d.onCall = true }"));
    }
  }

  @Test
  void readersSeeOnlyWholeCommitsInOrderWhileWritersAreInterrupted() {
    int moves = Scale.of(150, 10_000);
    List<Background<Integer>> writers =
        IntStream.range(1, DOCTORS)
            .mapToObj(doctor -> Background.start(() -> move(doctor, moves)))
            .toList();
    BooleanSupplier done = () -> writers.stream().allMatch(writer -> writer.result().isDone());
    List<Background<Long>> readers =
        IntStream.range(0, 3).mapToObj(reader -> Background.start(() -> watch(done))).toList();
    Background.until(
        () -> {
          writers.forEach(writer -> writer.thread().interrupt());
          return done.getAsBoolean();
        });
    writers.forEach(Background::join);
    readers.forEach(Background::join);
    assertThat(afterKill("Doctor[0].hours")).isEqualTo(100L + (DOCTORS - 1L) * moves);
  }

  /** Each sees, before any has written, that the others will cover for it. */
  private boolean leaves(int doctor, Phaser together) {
    session.dryRun(script("Doctor[" + doctor + "].onCall = false"));
    together.arriveAndAwaitAdvance();
    try {
      session.write(script("Doctor[" + doctor + "].onCall = false"));
      return true;
    } catch (RefusedException refused) {
      assertThat(refused.rule()).isEqualTo("covered");
      return false;
    }
  }

  private int move(int doctor, int moves) {
    for (int i = 0; i < moves; i++) {
      session.write(
          tx -> {
            tx.execute("Doctor[n].hours -= 1", Map.of("n", doctor));

            tx.execute("Doctor[0].hours += 1");
          });
      if (i % 10 == 0) {
        assertThatThrownBy(() -> session.write(script("Doctor[0].hours += 1000; abort 'no'")))
            .isInstanceOf(RefusedException.class);
      }
    }
    return moves;
  }

  private long watch(BooleanSupplier done) {
    long seen = 0;
    do {
      long earlier = seen;
      seen =
          session.read(
              tx -> {
                long hours = tx.find("Doctor", 0).orElseThrow().get("hours", Long.class);
                assertThat(hours).isGreaterThanOrEqualTo(earlier);
                assertThat(
                        tx.query(
                            "sum(Doctor.hours) == 400 and sum(Doctor.share) == 1 and Doctor[0].ahead == 0 and Doctor[0].hours == "
                                + hours))
                    .isEqualTo(true);
                assertThat(tx.violations()).isEmpty();
                return hours;
              });
    } while (!done.getAsBoolean());
    return seen;
  }
}
