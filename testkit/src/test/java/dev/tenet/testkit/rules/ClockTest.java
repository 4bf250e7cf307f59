package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** What a scenario cannot do: move the clock under an open session. */
class ClockTest extends EngineFixture {
  private static final String PLAN =
      """
      schema: plan
      classes:
        Plan:
          attributes: {remindAt: instant, n: {type: int, default: 0}}
          triggers:
            latest: {perpetual: true, on: every(1h), do: emit latest(due = due)}
            skip: {perpetual: true, on: cron('0 * * * *'), missed: skip, do: emit skip(due = due)}
            late: {within: 150m, timeout: emit late(due = due)}
          rules:
            remind: {on: at(remindAt), do: emit remind(due = due)}
      """;

  private static String at(String name, String time) {
    return name + "[2026-01-01T" + time + ":00Z]";
  }

  @Test
  void aClockSetBackNeitherRepeatsNorLosesAnything() {
    open(onDisk(PLAN));
    run("let p = create Plan(remindAt = now() + 30m); activate p.latest(); activate p.late()");
    clock.advance(Duration.ofHours(2));
    assertThat(emitted())
        .containsExactly(at("remind", "00:30"), at("latest", "01:00"), at("latest", "02:00"));
    clock.jumpTo(START);
    clock.advance(Duration.ofHours(1));
    open(onDisk(PLAN));
    clock.advance(Duration.ofHours(2));
    assertThat(emitted()).containsExactly(at("late", "02:30"), at("latest", "03:00"));
  }

  @Test
  void aTickFromBeforeTheOpeningIsNotSkippedOnAClockSetBack() {
    clock.jumpTo(START.plus(Duration.ofDays(1)));
    open(builder(PLAN));
    clock.jumpTo(START);
    run("let p = create Plan(); activate p.skip()");
    clock.advance(Duration.ofHours(1));
    assertThat(emitted()).containsExactly(at("skip", "01:00"));
  }

  @Test
  void aJumpUnderAnOpenSessionIsDowntimeAndIsSettledBeforeTheNextTransaction() {
    open(builder(PLAN));
    run("let p = create Plan(); activate p.latest(); activate p.skip(); activate p.late()");
    clock.jumpTo(START.plus(Duration.ofMinutes(190)));
    run("emit written()");
    assertThat(emitted()).containsExactly(at("late", "02:30"), at("latest", "03:00"), "written[]");
    clock.advance(Duration.ofMinutes(50));
    assertThat(emitted()).containsExactly(at("latest", "04:00"), at("skip", "04:00"));
  }

  @Test
  void schedulesGoOnWhenAClockThatWasAheadComesBackAndRepeatNoTick() {
    open(onDisk(PLAN));
    run("let p = create Plan(); activate p.latest(); activate p.skip()");
    clock.jumpTo(START.plus(Duration.ofMinutes(190)));
    clock.advance(Duration.ofHours(1));
    assertThat(emitted())
        .containsExactly(at("latest", "03:00"), at("latest", "04:00"), at("skip", "04:00"));
    clock.jumpTo(START.plus(Duration.ofMinutes(70)));
    open(onDisk(PLAN));
    clock.advance(Duration.ofHours(4));
    assertThat(emitted())
        .containsExactly(
            at("latest", "02:00"),
            at("skip", "02:00"),
            at("skip", "03:00"),
            at("latest", "05:00"),
            at("skip", "05:00"));
  }

  @Test
  void aScheduleGoesOnInAnotherZoneAfterTheClockHasComeBack() {
    String daily = "rules: {daily: {on: \"cron('0 9 * * *')\", do: emit daily(due = due)}}\n";
    open(builder(daily));
    clock.jumpTo(START.plus(Duration.ofDays(365)));
    session.settle();
    assertThat(emitted()).containsExactly("daily[2026-12-31T09:00:00Z]");
    clock.jumpTo(START);
    session.apply(Schema.parse("zone: Europe/Oslo\n" + daily), false);
    clock.advance(Duration.ofDays(1));
    assertThat(emitted()).containsExactly(at("daily", "08:00"));
  }

  @Test
  void aScheduleThatBeganWhileTheClockWasAheadGoesOnInItsRhythm() {
    open(builder(PLAN));
    clock.jumpTo(START.plus(Duration.ofDays(365)).plus(Duration.ofMinutes(20)));
    run("let p = create Plan(); activate p.latest(); activate p.skip()");
    clock.jumpTo(START);
    clock.advance(Duration.ofMinutes(90));
    assertThat(emitted())
        .containsExactly(at("latest", "00:20"), at("skip", "01:00"), at("latest", "01:20"));
  }
}
