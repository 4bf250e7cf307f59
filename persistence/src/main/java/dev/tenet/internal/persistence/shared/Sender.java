package dev.tenet.internal.persistence.shared;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.base.Bell;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import dev.tenet.internal.persistence.log.Durability;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Group commit. Commits queue in memory, and one thread sends all that are queued as a frame, until
 * it knows its fate.
 */
final class Sender implements Durability {
  private static final int MOST_UNSENT_BYTES = 8 << 20;
  private static final int MOST_LOSSES_KEPT = 1_000;

  /** The commits of one frame. */
  private static final class Load {
    final List<ChangeSet> commits = new ArrayList<>();
    final CountDownLatch decided = new CountDownLatch(1);
    long bytes;
    long lastSequence;
  }

  /** The commits after one number and up to another are lost, though perhaps not the first few. */
  private record Loss(long after, long doubtfulThrough, long through) {}

  private final Contact contact;
  private final Line line;
  private final Runnable idle;
  private final Bell bell = new Bell();
  private final Thread thread = Threads.daemon("tenet-commits", this::keepSending);
  private final Deque<Loss> losses = new ArrayDeque<>();

  private Load queued = new Load();
  private @Nullable Load sending;
  private long epoch;
  private boolean erased;

  /** Of the commits up to this number, nothing is known any more. */
  private long forgottenThrough;

  private volatile long lastSequence;
  private volatile long commitCount;
  private volatile long decidedThrough;
  private volatile Position position = Position.START;
  private volatile boolean diverged;

  /** When the frame that is being sent last got any further. */
  private volatile long progressNanos;

  /** The same for the present try alone. */
  private volatile long triedNanos;

  /** {@code idle} hears when nothing is left to send. */
  Sender(Contact contact, Runnable idle) {
    this.contact = contact;
    this.idle = idle;
    line = new Line(contact.server, Server.Purpose.DURABLE, contact.terms.lease());
  }

  void start() {
    thread.start();
  }

  /** The copy has come this far, with commits from the server. Nothing may be unsent. */
  synchronized void moveTo(Position reached) {
    lastSequence = Math.max(lastSequence + (diverged ? 1 : 0), reached.commits());
    decidedThrough = lastSequence;
    commitCount = reached.commits();
    position = reached;
    diverged = false;
  }

  synchronized void beginEpoch(long number) {
    epoch = number;
  }

  /** Where the log ends, as far as this instance has applied or sent it. */
  Position position() {
    return position;
  }

  long lastSequence() {
    return lastSequence;
  }

  long commitCount() {
    return commitCount;
  }

  /** Whether the copy holds commits that the log lacks. */
  boolean hasDiverged() {
    return diverged;
  }

  synchronized boolean hasErased() {
    return erased;
  }

  synchronized boolean isIdle() {
    return sending == null && queued.commits.isEmpty();
  }

  /** Whether a frame has got no further for so long. */
  synchronized boolean isStuckFor(Duration time) {
    return sending != null && System.nanoTime() - progressNanos > time.toNanos();
  }

  /** A socket's timeout does not end a write to a server that has vanished. */
  void breakOffIfStuck() {
    if (isStuckFor(Duration.ZERO)
        && System.nanoTime() - triedNanos > 2 * contact.terms.lease().toNanos()) {
      line.breakOff();
    }
  }

  long append(ChangeSet changes) {
    while (true) {
      synchronized (this) {
        contact.checkSound();
        if (diverged) {
          throw lost();
        }
        if (queued.bytes < MOST_UNSENT_BYTES) {
          // Nothing after this line can fail, so a commit is either queued and counted, or neither.
          queued.commits.add(changes);
          queued.bytes += Integer.BYTES + changes.entries().limit();
          queued.lastSequence = lastSequence + 1;
          erased |= changes.erases();
          commitCount =
              position.commits()
                  + queued.commits.size()
                  + (sending == null ? 0 : sending.commits.size());
          lastSequence = queued.lastSequence;
          return lastSequence;
        }
      }
      try {
        awaitDurable(lastSequence);
      } catch (StoreException e) {
        throw e.withNothingChanged();
      }
    }
  }

  /** Has what is queued sent, without waiting. */
  void flush() {
    if (decidedThrough < lastSequence) {
      bell.ring();
    }
  }

  @Override
  public boolean isSound() {
    return contact.failure() == null;
  }

  @Override
  public boolean isDurable(long sequence) {
    return sequence <= decidedThrough && !isLost(sequence);
  }

  synchronized boolean isLost(long sequence) {
    return lossOf(sequence) != null;
  }

  private @Nullable Loss lossOf(long sequence) {
    if (sequence > 0 && sequence <= forgottenThrough) {
      return new Loss(0, forgottenThrough, forgottenThrough);
    }
    for (Loss loss : losses) {
      if (sequence > loss.after()) {
        return sequence <= loss.through() ? loss : null;
      }
    }
    return null;
  }

  @Override
  public void awaitDurable(long sequence) {
    for (Load load = undecided(sequence); load != null; load = undecided(sequence)) {
      bell.ring();
      if (!new Wait(contact.terms.patience().dividedBy(10)).on(load.decided)
          && contact.failure() != null) {
        throw inDoubt(requireNonNull(contact.failure()));
      }
    }
  }

  /** Null once the commit is durable. Throws if it will not be, or if waiting is no use. */
  private synchronized @Nullable Load undecided(long sequence) {
    if (sequence > lastSequence) {
      throw new IllegalArgumentException("Commit " + sequence + " has not been appended");
    }
    Loss loss = lossOf(sequence);
    if (loss != null) {
      throw sequence > loss.doubtfulThrough()
          ? lost()
          : StoreException.setback(
              "This instance lost the turn to write to "
                  + contact.server
                  + " during a commit, too long ago to find out whether that was stored.",
              true);
    }
    if (sequence <= decidedThrough) {
      return null;
    }
    if (isStuckFor(contact.terms.patience())) {
      throw StoreException.setback(
          whyStuck() + ". The commit may or may not be stored, now or later.", true);
    }
    return sending != null && sequence <= sending.lastSequence ? sending : queued;
  }

  String whyStuck() {
    return "A commit has not been confirmed, since " + contact.whyOutOfReach();
  }

  private static StoreException inDoubt(StoreException cause) {
    return StoreException.outOfStep(String.valueOf(cause.getMessage()), cause, true);
  }

  private StoreException lost() {
    return StoreException.setback(
        "This instance lost the turn to write to "
            + contact.server
            + " before its commit got there. Nothing of it was saved; try again.",
        false);
  }

  private void keepSending() {
    try (line) {
      while (!line.isCut()) {
        Load load = nextLoad();
        if (load == null) {
          bell.await(Long.MAX_VALUE);
        } else {
          send(load);
        }
      }
    } catch (Throwable e) {
      contact.failAfter(e);
      idle.run();
    }
  }

  private synchronized @Nullable Load nextLoad() {
    if (queued.commits.isEmpty()) {
      return null;
    }
    Load next = new Load();
    progressNanos = System.nanoTime();
    triedNanos = progressNanos;
    sending = queued;
    queued = next;
    return sending;
  }

  /** A second try cannot commit twice, since the log no longer ends where the frame begins. */
  private void send(Load load) {
    Frame frame = new Frame(position, position.plus(load.commits.size()), load.commits);
    long term = epoch();
    for (boolean first = true; !line.isCut(); first = false) {
      try {
        boolean doubted = !first;
        triedNanos = System.nanoTime();
        Runnable progress =
            () -> {
              triedNanos = System.nanoTime();
              progressNanos = doubted ? progressNanos : triedNanos;
            };
        if (line.get(link -> link.append(contact.self, term, frame, progress))) {
          decide(load, frame, Link.Fate.COMMITTED);
        } else {
          decide(load, frame, doubted ? line.get(link -> link.fate(term, frame)) : Link.Fate.LOST);
        }
        return;
      } catch (IOException e) {
        contact.lost(e);
        line.pause();
      } catch (OutOfMemoryError e) {
        if (isStuckFor(contact.terms.patience())) {
          throw e;
        }
        line.close();
        line.pause();
      }
    }
  }

  private synchronized long epoch() {
    return epoch;
  }

  private void decide(Load load, Frame frame, Link.Fate fate) {
    synchronized (this) {
      if (fate == Link.Fate.COMMITTED) {
        position = frame.after();
        decidedThrough = load.lastSequence;
      } else {
        loseAll(fate == Link.Fate.UNKNOWN ? load.lastSequence : decidedThrough);
      }
      sending = null;
    }
    load.decided.countDown();
    if (isIdle()) {
      idle.run();
    }
  }

  /** What is queued rests on the frame that is lost. */
  private void loseAll(long doubtfulThrough) {
    losses.addFirst(new Loss(decidedThrough, doubtfulThrough, lastSequence));
    if (losses.size() > MOST_LOSSES_KEPT) {
      forgottenThrough = losses.removeLast().through();
    }
    decidedThrough = lastSequence;
    diverged = true;
    queued.decided.countDown();
    queued = new Load();
  }

  void stop() {
    line.cut();
    bell.ring();
    new Wait(Duration.ofSeconds(1)).forEndOf(thread);
  }
}
