package dev.tenet.internal.persistence.shared;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.base.Bell;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Wait;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the application's threads wait for the turn or for news, and tell the {@link Steward} so.
 */
final class Waiters {
  private final Contact contact;
  private final Sender sender;
  private final Bell steward;
  private final Supplier<String> holderName;

  private @Nullable Tenure tenure;
  private int writers;
  private boolean retired;

  /** The copy had every commit at this time. */
  private volatile long currentNanos;

  /** The latest time for which somebody wants to know that. */
  private long wantedNanos;

  Waiters(Contact contact, Sender sender, Bell steward, Supplier<String> holderName) {
    this.contact = contact;
    this.sender = sender;
    this.steward = steward;
    this.holderName = holderName;
    currentNanos = System.nanoTime();
    wantedNanos = currentNanos;
  }

  synchronized SharedStore.Turn acquire() {
    long since = System.nanoTime();
    if (!admits()) {
      writers++;
      steward.ring();
      try {
        await(this::admits, "this instance has not got the turn to write");
      } finally {
        writers--;
      }
    }
    Tenure held = requireNonNull(tenure);
    held.users++;
    return new SharedStore.Turn() {
      @Override
      public void release() {
        Waiters.this.release(held);
      }

      @Override
      public void confirm() {
        Waiters.this.confirm(held, since);
      }
    };
  }

  /** With a lapsed lease or a frame that is stuck, the work would most likely be lost. */
  private boolean admits() {
    return tenure != null
        && tenure.phase == Tenure.Phase.OPEN
        && !retired
        && contact.life() != 0
        && !sender.hasDiverged()
        && !sender.isStuckFor(contact.terms.lease());
  }

  private synchronized void release(Tenure held) {
    held.users--;
    held.lastUsedNanos = System.nanoTime();
    sender.flush();
    if (held.users == 0 && held.phase != Tenure.Phase.OPEN) {
      steward.ring();
    }
  }

  private synchronized void confirm(Tenure held, long since) {
    if (held.confirmedNanos - since < 0) {
      want(since);
      await(
          () -> held.confirmedNanos - since >= 0 || held.phase == Tenure.Phase.DEPOSED,
          "this instance cannot tell whether it still has the turn to write");
    }
    if (held.confirmedNanos - since < 0) {
      throw StoreException.setback(
          "This instance lost the turn to write to "
              + contact.server
              + ", so the transaction may have seen old data. Nothing was changed; try again.",
          false);
    }
  }

  void catchUp() {
    long since = System.nanoTime() - contact.terms.readLag().toNanos();
    BooleanSupplier isCurrent = () -> currentNanos - since >= 0 && !sender.hasDiverged();
    if (!isCurrent.getAsBoolean()) {
      synchronized (this) {
        want(since);
        await(isCurrent, "this instance has not caught up");
      }
    }
  }

  private void want(long since) {
    wantedNanos = since - wantedNanos > 0 ? since : wantedNanos;
    steward.ring();
  }

  private void await(BooleanSupplier condition, String otherwise) {
    new Wait(contact.terms.patience())
        .until(this, () -> retired || contact.failure() != null || condition.getAsBoolean());
    if (contact.failure() != null) {
      throw requireNonNull(contact.failure()).withNothingChanged();
    }
    if (retired) {
      throw new IllegalStateException("the session is closed");
    }
    if (!condition.getAsBoolean()) {
      throw StoreException.setback(
          "After %s, %s. %s. Nothing was changed."
              .formatted(contact.patience(), otherwise, hindrance()),
          false);
    }
  }

  private String hindrance() {
    if (contact.life() == 0 || !contact.isSettled()) {
      return contact.whyOutOfReach();
    }
    return sender.isStuckFor(contact.terms.lease()) ? sender.whyStuck() : holderName.get();
  }

  synchronized @Nullable Tenure tenure() {
    return tenure;
  }

  synchronized boolean isRetired() {
    return retired;
  }

  synchronized boolean wantTheTurn() {
    return writers > 0 && !retired;
  }

  /** Whether somebody waits to hear of a later time than this. */
  synchronized boolean wantNewsSince(long nanos) {
    return wantedNanos - nanos > 0;
  }

  Duration age() {
    return Duration.ofNanos(System.nanoTime() - currentNanos);
  }

  /** The copy has all that was committed when the server was asked, at this time. */
  synchronized void current(long askedNanos) {
    currentNanos = askedNanos;
    if (tenure != null) {
      tenure.confirmedNanos = askedNanos;
    }
    notifyAll();
  }

  synchronized void begin(long epoch, long askedNanos) {
    tenure = new Tenure(epoch, askedNanos);
    notifyAll();
  }

  /**
   * Admits no more users, if those who waited have got in and the slice is over, or nobody has used
   * it for a moment.
   */
  synchronized void closeIfDue(Tenure held, long sliceNanos, long lingerNanos) {
    long now = System.nanoTime();
    boolean unused = held.users == 0 && now - held.lastUsedNanos >= lingerNanos && sender.isIdle();
    if (held.phase == Tenure.Phase.OPEN
        && (writers == 0 || !admits())
        && (unused || now - held.beganNanos >= sliceNanos)) {
      held.phase = Tenure.Phase.CLOSING;
    }
  }

  /** Nobody asks for the turn after all. */
  synchronized void reopen(Tenure held) {
    if (held.phase == Tenure.Phase.CLOSING) {
      held.phase = Tenure.Phase.OPEN;
      notifyAll();
    }
  }

  synchronized void depose(Tenure held) {
    held.phase = Tenure.Phase.DEPOSED;
    notifyAll();
  }

  /** The phase of a tenure that has no users and nothing to send, or else {@code OPEN}. */
  synchronized Tenure.Phase phaseIfDrained(Tenure held) {
    return held.users == 0 && sender.isIdle() ? held.phase : Tenure.Phase.OPEN;
  }

  synchronized void end(Tenure held) {
    tenure = null;
    depose(held);
  }

  /**
   * Nothing is left to send. That may end a tenure, or let in those whom a stuck frame kept out.
   */
  synchronized void sent() {
    if (tenure != null) {
      tenure.lastUsedNanos = System.nanoTime();
    }
    if (tenure == null
        || tenure.phase != Tenure.Phase.OPEN
        || sender.hasDiverged()
        || contact.failure() != null) {
      steward.ring();
    }
    if (writers > 0 && admits()) {
      notifyAll();
    }
  }

  synchronized void wake() {
    notifyAll();
  }

  synchronized void retire() {
    retired = true;
    notifyAll();
  }
}
