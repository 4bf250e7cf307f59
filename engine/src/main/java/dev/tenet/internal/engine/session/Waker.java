package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.ManualClock;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.timers.Alarm;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Wakes a session when work falls due. Where instances share the database, the one that has the
 * turn runs it, and the others step in only if that is late or gone.
 */
final class Waker {
  private static final Logger LOG = LoggerFactory.getLogger(Waker.class);

  /** Longer than it takes a follower to hear that the work is done. */
  private static final Duration GRACE = Duration.ofMillis(500);

  private final Gate gate;
  private final @Nullable SharedStore shared;
  private final DueWork dueWork;
  private final Settings settings;
  private final @Nullable Alarm alarm;

  /** When it was noticed that work may have been left in hand, or null. */
  private final AtomicReference<@Nullable Instant> orphansSince = new AtomicReference<>();

  private volatile Set<Long> dead = Set.of();
  private volatile @Nullable Instant due;
  private volatile boolean paused;

  Waker(Gate gate, @Nullable SharedStore shared, DueWork dueWork, Settings settings) {
    this.gate = gate;
    this.shared = shared;
    this.dueWork = dueWork;
    this.settings = settings;

    alarm =
        settings.readOnly() || settings.clock() instanceof ManualClock
            ? null
            : Alarm.quartz(
                settings.clock(), this::wake, () -> dueWork.isSetBack(settings.clock().instant()));
  }

  /** Its caller holds the write lock. */
  void set(WorkTables work) {
    if (alarm != null && shared == null) {
      alarm.set(work.nextTimer());
    } else if (alarm != null) {
      due = work.jobs().firstReady() == null ? work.nextTimer() : settings.clock().instant();
      arm();
    }
  }

  private synchronized void arm() {
    Instant next = orphansSince.get();
    next = next == null ? due : next;
    if (alarm != null) {
      alarm.set(next == null || next.isAfter(Instant.MAX.minus(GRACE)) ? next : next.plus(grace()));
    }
  }

  private Duration grace() {
    return shared != null && shared.roster().anotherHoldsTheTurn() ? GRACE : Duration.ZERO;
  }

  /** The turn has moved, or an instance has come or gone. */
  void noteRoster() {
    Set<Long> now = requireNonNull(shared).roster().dead();
    if (!dead.containsAll(now)) {
      lookForOrphans();
    }
    dead = now;
    arm();
  }

  void lookForOrphans() {
    if (shared != null) {
      orphansSince.compareAndSet(null, settings.clock().instant());
      arm();
    }
  }

  /** Says, once, that dead instances may have left work in hand. */
  boolean takeOrphanNotice() {
    return orphansSince.get() != null && orphansSince.getAndSet(null) != null;
  }

  /** A paused one lets its alarm pass. The next turn sets it again. */
  void setPaused(boolean paused) {
    this.paused = paused;
  }

  private void wake() {
    try {
      if (!paused && (shared == null || isNeeded())) {
        gate.catchUp();
      }
    } catch (Throwable e) {
      if (!gate.isClosed()) {
        retry(e);
      } else if (e instanceof StorageException) {
        LOG.error("Due work could not be run", e);
      }
    }
  }

  /** Taking the turn for work that another instance has done would only slow that one down. */
  private boolean isNeeded() {
    return gate.reading(
        context -> {
          if (takeOrphanNotice() && gate.orphans().exist()) {
            lookForOrphans();
          }
          boolean needed =
              orphansSince.get() != null
                  || dueWork.isSetBack(context.now())
                  || gate.committer().work().hasWorkDue(context.now().minus(grace()));
          if (!needed) {
            arm();
          }
          return needed;
        });
  }

  /** Sharing instances try again soon, since the server may be back at any moment. */
  void retry(Throwable failure) {
    if (alarm != null && failure.getCause() instanceof StoreException cause && cause.isSetback()) {
      alarm.set(settings.clock().instant().plus(GRACE));
      return;
    }
    if (alarm != null) {
      alarm.retry();
    }
    Logs.quietly(() -> LOG.error("Due work could not be run, and will be tried again", failure));
  }

  void close() {
    if (alarm != null) {
      alarm.close();
    }
  }
}
