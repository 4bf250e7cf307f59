package dev.tenet.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeriodicScheduleTest {
  private static final Instant ANCHOR = Instant.parse("2026-01-01T00:00:00.5Z");
  private final Schedule schedule = Schedule.every(ANCHOR, Duration.ofSeconds(10));

  @Test
  void theFirstTickIsOnePeriodAfterTheAnchor() {
    assertThat(schedule.nextAfter(Instant.MIN)).isEqualTo(at(10));
    assertThat(schedule.nextAfter(at(10).minusNanos(1))).isEqualTo(at(10));
    assertThat(schedule.nextAfter(at(10))).isEqualTo(at(20));
    assertThat(schedule.latestBetween(Instant.MIN, at(9))).isNull();
  }

  @Test
  void theLatestTickMayLieOnEitherBound() {
    assertThat(schedule.latestBetween(at(0), at(30))).isEqualTo(at(30));
    assertThat(schedule.latestBetween(at(30), at(39))).isEqualTo(at(30));
    assertThat(schedule.latestBetween(at(31), at(39))).isNull();
  }

  @Test
  void extremePeriodsDoNotOverflow() {
    Schedule fastest = Schedule.every(ANCHOR, Duration.ofNanos(1));
    assertThat(fastest.latestBetween(ANCHOR, Instant.MAX)).isEqualTo(Instant.MAX);
    assertThat(fastest.nextAfter(Instant.MAX)).isNull();
    assertThat(Schedule.every(ANCHOR, Duration.ofSeconds(Long.MAX_VALUE)).nextAfter(ANCHOR))
        .isNull();
  }

  @Test
  void aPeriodMustBePositive() {
    for (Duration period : List.of(Duration.ZERO, Duration.ofNanos(-1))) {
      assertThatThrownBy(() -> Schedule.every(ANCHOR, period))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static Instant at(int seconds) {
    return ANCHOR.plusSeconds(seconds);
  }
}
