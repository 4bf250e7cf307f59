package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Standing;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the instance's lease, and passes on the signals of the others. It never waits for the
 * engine.
 */
final class Pulse {
  private static final Logger LOG = LoggerFactory.getLogger(Pulse.class);

  private final Contact contact;
  private final Line line;
  private final Sender sender;
  private final Runnable signalled;
  private final Thread thread = Threads.daemon("tenet-lease", this::keepBeating);
  private volatile Standing.Standby standby = Standing.Standby.NONE;

  Pulse(Contact contact, Sender sender, Runnable signalled) {
    this.contact = contact;
    this.sender = sender;
    this.signalled = signalled;
    line = new Line(contact.server, Server.Purpose.LISTENING, contact.terms.lease().dividedBy(2));
  }

  void start() throws IOException {
    beat();
    thread.start();
  }

  Standing.Standby standby() {
    return standby;
  }

  private void beat() throws IOException {
    sender.breakOffIfStuck();
    // An instance that can renew but not commit must not keep the turn from the others.
    if (sender.isStuckFor(contact.terms.patience())) {
      return;
    }
    Wait lease = new Wait(contact.terms.lease());
    if (contact.terms.writes()) {
      line.run(link -> link.renew(contact.presence(sender.position().commits())));
    }
    Standing.Standby found = line.get(Link::standby);
    if (found != standby && found == Standing.Standby.ASYNCHRONOUS) {
      LOG.warn(
          "{} has no synchronous standby. Promoting an asynchronous one loses the latest acknowledged commits.",
          contact.server);
    }
    standby = found;
    boolean lapsed = contact.life() == 0;
    contact.renewed(lease);
    if (lapsed) {
      signalled.run();
    }
  }

  private void keepBeating() {
    Wait next = new Wait(contact.betweenRenewals());
    try (line) {
      while (!line.isCut() && contact.failure() == null) {
        try {
          Duration left = Duration.ofNanos(next.left());
          if (next.isOver()) {
            beat();
            next = new Wait(contact.betweenRenewals());
          } else if (line.get(link -> link.awaitSignal(contact.self, left))) {
            signalled.run();
          }
        } catch (IOException e) {
          if (!line.isCut()) {
            contact.lost(e);
          }
          next = new Wait(Duration.ZERO);
          line.pause();
        } catch (OutOfMemoryError e) {
          // A transaction that fills the heap is undone, and the lease is to outlast it.
          line.pause();
        }
      }
    } catch (Throwable e) {
      contact.failAfter(e);
      signalled.run();
    }
  }

  /** No renewal begins after this. */
  void stop() {
    line.cut();
    new Wait(Duration.ofSeconds(1)).forEndOf(thread);
    if (thread.getState() == Thread.State.NEW) {
      line.close();
    }
  }
}
