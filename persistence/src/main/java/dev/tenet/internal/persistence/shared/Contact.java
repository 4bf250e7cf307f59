package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Terms;
import dev.tenet.internal.persistence.base.ProcessName;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Wait;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How well one instance is in touch with the server. Any thread may ask. */
final class Contact {
  private static final Logger LOG = LoggerFactory.getLogger(Contact.class);

  /** Another instance that is in touch has renewed its lease by then. */
  private static final int RENEWALS_TO_SETTLE = 3;

  static final int RENEWALS_IN_A_LEASE = 5;

  final long self = Position.randomNumber();
  final String name = ProcessName.get();
  final Server server;
  final Terms terms;

  private final AtomicLong lives = new AtomicLong();
  private volatile Wait lease = new Wait(Duration.ZERO);
  private volatile Wait settling = new Wait(Duration.ZERO);
  private volatile long life;
  private volatile @Nullable String lastError;
  private volatile @Nullable StoreException failure;

  Contact(Server server, Terms terms) {
    this.server = server;
    this.terms = terms;
  }

  Link.Presence presence(long commits) {
    return new Link.Presence(self, name, terms.lease(), commits);
  }

  Duration betweenRenewals() {
    return terms.lease().dividedBy(RENEWALS_IN_A_LEASE);
  }

  /** The lease counts from when it was asked for, so it ends here before it does on the server. */
  synchronized void renewed(Wait until) {
    if (lease.isOver()) {
      life = lives.incrementAndGet();
    }
    if (lastError != null && isSettled()) {
      LOG.info("{} can be reached again", server);
      lastError = null;
    }
    lease = until;
  }

  synchronized void lost(IOException cause) {
    if (lastError == null && failure == null) {
      LOG.warn("{} cannot be reached, and is tried again: {}", server, cause.getMessage());
    }
    lastError = cause.getMessage();
    settling = new Wait(betweenRenewals().multipliedBy(RENEWALS_TO_SETTLE));
  }

  long life() {
    return lease.isOver() ? 0 : life;
  }

  /** After an outage of the server every lease has run out, which says nothing of who is dead. */
  boolean isSettled() {
    return settling.isOver();
  }

  String whyOutOfReach() {
    return server + " does not answer" + (lastError == null ? "" : ": " + lastError);
  }

  synchronized void fail(StoreException cause) {
    failure = failure == null ? cause : failure;
  }

  @Nullable StoreException failure() {
    return failure;
  }

  void checkSound() {
    StoreException cause = failure;
    if (cause != null) {
      throw cause.again();
    }
  }

  /** For what one of the store's own threads did not expect. */
  void failAfter(Throwable thrown) {
    fail(
        thrown instanceof StoreException known
            ? known
            : StoreException.outOfStep(
                "This instance lost track of "
                    + server
                    + " after "
                    + thrown
                    + ". Commits that were not acknowledged may or may not be stored.",
                thrown,
                true));
  }

  String patience() {
    long millis = terms.patience().toMillis();
    return millis % 1_000 == 0 ? millis / 1_000 + " s" : millis + " ms";
  }
}
