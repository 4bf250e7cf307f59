package dev.tenet.internal.engine.durability;

import dev.tenet.ManualClock;
import dev.tenet.Session;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A clock that a test sets, and that wakes nobody. */
final class HandClock extends Clock implements ManualClock {
  static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private volatile Instant now = START;

  static HandClock at(long second) {
    HandClock clock = new HandClock();
    clock.set(second);
    return clock;
  }

  void set(long second) {
    now = START.plusSeconds(second);
  }

  @Override
  public Instant instant() {
    return now;
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void attach(Session session) {}

  @Override
  public void detach(Session session) {}
}
