package dev.tenet.internal.timers;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/** Places a cron pattern's local times on the time line of a zone. */
record CronSchedule(CronPattern pattern, ZoneRules zone) implements Schedule {
  // Quartz finds nothing outside these, and clamping keeps the arithmetic in range.
  private static final long MIN_SECOND = Instant.parse("1969-12-30T00:00:00Z").getEpochSecond();
  private static final long MAX_SECOND = Instant.parse("3000-01-01T00:00:00Z").getEpochSecond();
  private static final Duration LONGEST_OVERLAP = Duration.ofDays(1);

  @Override
  public boolean isPace() {
    return pattern.interval();
  }

  @Override
  public @Nullable Instant nextAfter(Instant time) {
    return firstFrom(time.getEpochSecond() + 1);
  }

  @Override
  public @Nullable Instant latestBetween(Instant from, Instant to) {
    Instant latest = firstFrom(from.getEpochSecond() + (from.getNano() == 0 ? 0 : 1));
    if (latest == null || latest.isAfter(to)) {
      return null;
    }
    // Bisect, but try the very next tick first: usually none was missed.
    long high = Math.min(to.getEpochSecond(), MAX_SECOND);
    long probe = latest.getEpochSecond() + 1;
    while (probe <= high) {
      Instant tick = firstFrom(probe);
      if (tick != null && tick.getEpochSecond() <= high) {
        latest = tick;
      } else {
        high = probe - 1;
      }
      probe = latest.getEpochSecond() + 1 + (high - latest.getEpochSecond()) / 2;
    }
    return latest;
  }

  /** Searches each stretch of constant offset in turn. */
  private @Nullable Instant firstFrom(long epochSecond) {
    Instant start = Instant.ofEpochSecond(Math.max(MIN_SECOND, Math.min(epochSecond, MAX_SECOND)));
    while (true) {
      Instant tick = firstAtOffsetOf(start);
      ZoneOffsetTransition change = zone.nextTransition(start);
      if (change == null || (tick != null && tick.isBefore(change.getInstant()))) {
        return tick;
      }
      if (tick == null && change.getInstant().isAfter(start.plus(LONGEST_OVERLAP))) {
        return null;
      }
      start = change.getInstant();
    }
  }

  private @Nullable Instant firstAtOffsetOf(Instant start) {
    ZoneOffset offset = zone.getOffset(start);
    LocalDateTime local = LocalDateTime.ofInstant(start, offset);
    ZoneOffsetTransition change = zone.previousTransition(start.plusSeconds(1));
    if (change != null) {
      LocalDateTime leftAt = change.getDateTimeBefore();
      if (change.isGap() && change.getInstant().equals(start) && !pattern.everyHour()) {
        LocalDateTime skipped = pattern.firstFrom(leftAt);
        if (skipped != null && skipped.isBefore(local)) {
          return start;
        }
      } else if (local.isBefore(leftAt) && !pattern.interval()) {
        local = leftAt;
      }
    }
    LocalDateTime match = pattern.firstFrom(local);
    return match == null ? null : match.toInstant(offset);
  }
}
