package dev.tenet.testkit;

import static java.util.Objects.requireNonNull;

import dev.tenet.ManualClock;
import dev.tenet.Session;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A clock that stands still until a test moves it. Give it to {@link
 * dev.tenet.Tenet.Builder#clock}; any number of sessions may share it.
 *
 * <p>It is thread-safe. Do not move it from a transaction's callback or from a message handler,
 * since advancing waits for both.
 */
public final class VirtualClock extends Clock implements ManualClock {
  /** What the views of one clock in different zones share. */
  private static final class Time {
    final List<Session> sessions = new CopyOnWriteArrayList<>();
    volatile Instant now;

    Time(Instant now) {
      this.now = now;
    }
  }

  private final Time time;
  private final ZoneId zone;

  /** Starts at this instant, in UTC. */
  public VirtualClock(Instant start) {
    this(new Time(requireNonNull(start)), ZoneOffset.UTC);
  }

  private VirtualClock(Time time, ZoneId zone) {
    this.time = time;
    this.zone = zone;
  }

  /**
   * Moves forward by a duration, as {@link #advanceTo} does.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public void advance(Duration duration) {
    synchronized (time) {
      advanceTo(time.now.plus(duration));
    }
  }

  /**
   * Moves forward to an instant, and stops at each due time on the way to run that work in all open
   * sessions. On return, all work up to and including that instant is done.
   *
   * @throws IllegalArgumentException if the instant is in the past; see {@link #jumpTo}
   */
  public void advanceTo(Instant target) {
    synchronized (time) {
      if (target.isBefore(time.now)) {
        throw new IllegalArgumentException(
            "cannot advance from "
                + time.now
                + " back to "
                + target
                + "; jumpTo sets the clock back");
      }
      time.sessions.forEach(Session::settle);
      while (time.now.isBefore(target)) {
        time.now = nextStop(target);
        time.sessions.forEach(Session::settle);
      }
    }
  }

  /**
   * Sets the clock, forward or back, and runs nothing: this is downtime, or a corrected system
   * clock. Sessions catch up at their next write or settle, or when the clock next advances.
   */
  public void jumpTo(Instant instant) {
    synchronized (time) {
      time.now = requireNonNull(instant);
    }
  }

  private Instant nextStop(Instant target) {
    // A read-only session never runs its overdue work, and must not hold the clock back.
    return time.sessions.stream()
        .flatMap(session -> session.nextDue().stream())
        .filter(due -> due.isAfter(time.now) && due.isBefore(target))
        .min(Comparator.naturalOrder())
        .orElse(target);
  }

  /** The time to which it was last moved. */
  @Override
  public Instant instant() {
    return time.now;
  }

  /** UTC, unless it comes from {@link #withZone}. A schema goes by its own {@code zone}. */
  @Override
  public ZoneId getZone() {
    return zone;
  }

  /** The same clock, seen from another zone. Moving either moves both. */
  @Override
  public VirtualClock withZone(ZoneId other) {
    return new VirtualClock(time, requireNonNull(other));
  }

  /** Called by a session as it opens, not by tests. */
  @Override
  public void attach(Session session) {
    time.sessions.add(session);
  }

  /** Called by a session as it closes, not by tests. */
  @Override
  public void detach(Session session) {
    time.sessions.remove(session);
  }

  @Override
  public String toString() {
    return "VirtualClock[" + time.now + ", " + zone + "]";
  }
}
