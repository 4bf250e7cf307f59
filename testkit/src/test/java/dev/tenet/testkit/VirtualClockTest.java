package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VirtualClockTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final Schema EGGS =
      Schema.parse(
          """
      schema: eggs
      classes:
        Egg:
          attributes: {time: duration}
          triggers:
            boil: {auto: true, when: time == null, within: time, timeout: emit done()}
      """);

  private final VirtualClock clock = new VirtualClock(START);

  @Test
  void eachPieceOfWorkRunsAtItsOwnTimeInEverySession() {
    List<Instant> times = new CopyOnWriteArrayList<>();
    Tenet.Builder builder =
        Tenet.builder(EGGS).clock(clock).onMessage(message -> times.add(message.time()));
    try (Session one = builder.open();
        Session other = builder.open()) {
      boil(one, 7);
      boil(other, 5);
      boil(one, 3);
      boil(other, 11);

      clock.advance(Duration.ofMinutes(10));

      assertThat(times).containsExactly(minute(3), minute(5), minute(7));
      assertThat(clock.instant()).isEqualTo(minute(10));
    }
  }

  @Test
  void workThatIsDueExactlyAtTheTargetRuns() {
    try (Session session = Tenet.builder(EGGS).clock(clock).open()) {
      boil(session, 3);
      clock.advanceTo(minute(3).minusNanos(1));
      assertThat(session.messages()).isEmpty();
      clock.advanceTo(minute(3));
      assertThat(session.messages()).hasSize(1);
    }
  }

  @Test
  void aJumpRunsNothingUntilTheClockNextAdvances() {
    try (Session session = Tenet.builder(EGGS).clock(clock).open()) {
      boil(session, 3);
      clock.jumpTo(minute(60));
      assertThat(session.nextDue()).contains(minute(3));
      clock.advance(Duration.ZERO);
      assertThat(session.messages()).extracting(Message::time).containsExactly(minute(60));
    }
  }

  @Test
  void onlyAJumpSetsTheClockBack() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> clock.advance(Duration.ofMinutes(-1)))
        .withMessageContaining("jumpTo");
    assertThat(clock.instant()).isEqualTo(START);
    clock.jumpTo(minute(-1));
    assertThat(clock.instant()).isEqualTo(minute(-1));
  }

  @Test
  void closedAndReadOnlySessionsDoNotHoldTheClockBack(@TempDir Path directory) {
    try (Session session = Tenet.builder(EGGS).directory(directory).clock(clock).open()) {
      boil(session, 3);
    }
    try (Session reader = Tenet.builder(directory).clock(clock).readOnly().open()) {
      clock.advanceTo(minute(10));
      assertThat(clock.instant()).isEqualTo(minute(10));
      assertThat(reader.messages()).isEmpty();
    }
  }

  @Test
  void aViewInAnotherZoneSharesTheTime() {
    VirtualClock oslo = clock.withZone(ZoneId.of("Europe/Oslo"));
    oslo.advance(Duration.ofMinutes(30));
    assertThat(clock.instant()).isEqualTo(minute(30));
    assertThat(LocalTime.now(oslo)).isEqualTo(LocalTime.of(1, 30));
  }

  private static void boil(Session session, int minutes) {
    session.write(tx -> tx.create("Egg", Map.of("time", Duration.ofMinutes(minutes))));
  }

  private static Instant minute(int minutes) {
    return START.plus(Duration.ofMinutes(minutes));
  }
}
