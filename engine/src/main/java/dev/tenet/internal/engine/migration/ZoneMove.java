package dev.tenet.internal.engine.migration;

import dev.tenet.internal.engine.state.work.ActivationRow.Timer;
import dev.tenet.internal.engine.state.work.Ticks;
import dev.tenet.internal.timers.Schedule;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves timers to another zone. A local time that has occurred there counts as having occurred. */
record ZoneMove(ZoneId from, ZoneId to, Instant now) {
  /** Takes the value that the argument of {@code at} has in the new zone. */
  Timer at(Timer old, @Nullable Object setting) {
    Timer moved =
        new Timer(
            setting,
            old.anchor(),
            null,
            old.last() == null ? null : sameLocalTime(old.last()),
            old.earlier().stream().map(this::sameLocalTime).toList());
    Instant time =
        setting instanceof LocalDate date ? date.atStartOfDay(to).toInstant() : (Instant) setting;
    if (time == null || moved.hasOccurred(time)) {
      return moved;
    }
    boolean occurred = old.setting() != null && old.next() == null;
    return occurred ? moved.reached(time) : moved.with(setting, time);
  }

  /** As under daylight saving, a time of day is not repeated, and a pace keeps running. */
  Timer cron(Timer old, String text) {
    Schedule schedule = Schedule.cron(text, to);
    boolean pace = schedule.isPace();
    Instant last = old.last() == null || pace ? old.last() : sameLocalTime(old.last());
    Instant owed = old.next();
    Instant after = now;
    if (owed != null && !owed.isAfter(now)) {
      after = (pace ? owed : sameLocalTime(owed)).minusNanos(1);
    }
    List<Instant> gaps =
        old.earlier().stream()
            .map(end -> pace || end.equals(old.anchor()) ? end : sameLocalTime(end))
            .toList();
    Timer moved = new Timer(text, old.anchor(), null, last, gaps);
    return moved.with(text, new Ticks(moved, schedule).nextAfter(after));
  }

  /** A day need not start at midnight, so its start is moved as such. */
  private Instant sameLocalTime(Instant time) {
    ZonedDateTime local = time.atZone(from);
    LocalDate day = local.toLocalDate();
    return day.atStartOfDay(from).toInstant().equals(time)
        ? day.atStartOfDay(to).toInstant()
        : local.toLocalDateTime().atZone(to).toInstant();
  }
}
