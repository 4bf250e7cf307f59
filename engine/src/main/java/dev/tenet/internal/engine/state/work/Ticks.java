package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.engine.state.work.ActivationRow.Timer;
import dev.tenet.internal.timers.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ticks of a recurring event that have not occurred: those after its last one, and those in the
 * gaps that the clock jumped over. A clock that comes back into a gap finds its ticks still to
 * come. The timer's {@code earlier} holds the two ends of each gap, neither of which is part of it.
 */
public record Ticks(Timer timer, Schedule schedule) {
  private static final int MOST_GAPS = 8;

  public static Ticks of(Timer timer, ZoneId zone) {
    return new Ticks(
        timer,
        timer.setting() instanceof Duration period
            ? Schedule.every(timer.anchor(), period)
            : timer.setting() instanceof List<?> inZone
                ? Schedule.cron((String) inZone.get(0), Arguments.zone((String) inZone.get(1)))
                : Schedule.cron((String) requireNonNull(timer.setting()), zone));
  }

  /** The first that is later than a time. */
  public @Nullable Instant nextAfter(Instant time) {
    Instant last = timer.last();
    if (last == null || !time.isBefore(last)) {
      return schedule.nextAfter(time);
    }
    List<Instant> ends = timer.earlier();
    for (int i = 0; i < ends.size(); i += 2) {
      Instant tick = schedule.nextAfter(time.isAfter(ends.get(i)) ? time : ends.get(i));
      if (tick != null && tick.isBefore(ends.get(i + 1))) {
        return tick;
      }
    }
    return schedule.nextAfter(last);
  }

  public boolean isToCome(Instant tick) {
    return tick.equals(nextAfter(tick.minusNanos(1)));
  }

  /** The timer once a tick has occurred. */
  public Timer after(Instant tick) {
    Instant last = timer.last();
    List<Instant> ends = new ArrayList<>();
    for (int i = 0; i < timer.earlier().size(); i += 2) {
      Instant from = timer.earlier().get(i);
      Instant to = timer.earlier().get(i + 1);
      if (from.isBefore(tick) && tick.isBefore(to)) {
        addGap(from, tick, ends);
        addGap(tick, to, ends);
      } else {
        ends.addAll(List.of(from, to));
      }
    }
    if (last == null || tick.isAfter(last)) {
      addGap(last == null ? timer.anchor() : last, tick, ends);
      last = tick;
    }
    return withNext(timer.anchor(), last, ends, tick);
  }

  /** The timer for a clock that may have been set back to {@code now}. */
  public Timer resumedAt(Instant now) {
    Instant anchor = timer.anchor();
    List<Instant> ends = new ArrayList<>(timer.earlier());
    Instant earlierAnchor = anchorBefore(now);
    if (earlierAnchor.isBefore(anchor) && timer.last() != null) {
      ends.addAll(0, List.of(earlierAnchor, anchor.plusNanos(1)));
    }
    Timer resumed = withNext(earlierAnchor, timer.last(), ends, now);
    return resumed.next() != null && (timer.next() == null || resumed.next().isBefore(timer.next()))
        ? resumed
        : timer;
  }

  /** One that began while the clock was ahead by a period or more keeps its rhythm, from now on. */
  private Instant anchorBefore(Instant now) {
    Instant anchor = timer.anchor();
    if (!now.isBefore(anchor) || !(timer.setting() instanceof Duration period)) {
      return now.isBefore(anchor) ? now : anchor;
    }
    Instant passed = Schedule.every(now, period).latestBetween(now, anchor);
    return passed == null
        ? anchor
        : passed.equals(anchor) ? now : now.plus(Duration.between(passed, anchor)).minus(period);
  }

  private void addGap(Instant from, Instant to, List<Instant> ends) {
    Instant tick = schedule.nextAfter(from);
    if (tick != null && tick.isBefore(to)) {
      ends.addAll(List.of(from, to));
    }
  }

  private Timer withNext(Instant anchor, @Nullable Instant last, List<Instant> ends, Instant time) {
    if (ends.size() > 2 * MOST_GAPS) {
      // The gap that the clock is in, or comes to next, is the one that keeps the ticks coming.
      int dropped = ends.get(1).isAfter(time) ? ends.size() - 2 : 0;
      ends.subList(dropped, dropped + 2).clear();
    }
    Timer moved = new Timer(timer.setting(), anchor, null, last, List.copyOf(ends));
    Schedule same =
        timer.setting() instanceof Duration period ? Schedule.every(anchor, period) : schedule;
    return moved.with(timer.setting(), new Ticks(moved, same).nextAfter(time));
  }
}
