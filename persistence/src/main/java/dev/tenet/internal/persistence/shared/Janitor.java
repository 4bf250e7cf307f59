package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Folds the log into a new snapshot, and drops what that replaces. It works on bytes alone, so any
 * instance can do it while commits go on. The server lets one do so at a time.
 */
final class Janitor {
  private static final Logger LOG = LoggerFactory.getLogger(Janitor.class);
  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(5);

  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

  private final Contact contact;
  private final StoreSettings settings;
  private final ReentrantLock working = new ReentrantLock();
  private @Nullable Thread thread;
  private @Nullable Line threadsLine;
  private Wait rest = new Wait(Duration.ZERO);
  private boolean stopped;

  /**
   * Set while the server may still hold a snapshot for this instance, which keeps the others from
   * making one.
   */
  private volatile boolean leftUnfinished;

  Janitor(Contact contact, StoreSettings settings) {
    this.contact = contact;
    this.settings = settings;
  }

  private boolean owesCompaction(Head head) {
    return head.erasureAge() != null && head.erasureAge().compareTo(settings.compactAfter()) >= 0;
  }

  private boolean hasWork(Head head) {
    return leftUnfinished
        || owesCompaction(head)
        || head.loggedBytes() - head.snapshot().loggedBytes()
            >= Math.max(settings.checkpointAfterBytes(), head.snapshot().bytes() / 2);
  }

  /** Starts in the background, if there is work. */
  synchronized void consider(Head head) {
    if (contact.terms.writes() && hasWork(head) && !stopped && thread == null && rest.isOver()) {
      Line line = newLine();
      Thread starting = Threads.daemon("tenet-snapshot", () -> workAlone(line));
      starting.start();
      threadsLine = line;
      thread = starting;
    }
  }

  private Line newLine() {
    return new Line(contact.server, Server.Purpose.DURABLE, contact.terms.patience());
  }

  private void workAlone(Line line) {
    boolean done = false;
    try (line) {
      Head head = line.get(link -> link.look(Long.MAX_VALUE));
      done = !hasWork(head) || tryToFold(line, owesCompaction(head));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (!line.isCut()) {
        LOG.warn(
            "A snapshot of {} is put off: {}",
            contact.server,
            e instanceof IOException ? e.getMessage() : e.toString());
      }
    } finally {
      synchronized (this) {
        rest = new Wait(done ? Duration.ZERO : BETWEEN_TRIES);
        thread = null;
      }
    }
  }

  /**
   * Returns once there is a snapshot of all commits so far. It waits for one that another instance
   * is making.
   */
  void fold(boolean compacts) {
    foldWhile(head -> true, compacts);
  }

  /** Compacts, unless no erased byte is left. */
  void foldIfErased() {
    foldWhile(head -> head.erasureAge() != null, true);
  }

  private void foldWhile(Predicate<Head> needed, boolean compacts) {
    try (Line line = newLine()) {
      while (needed.test(line.get(link -> link.look(Long.MAX_VALUE)))
          && !tryToFold(line, compacts)) {
        contact.checkSound();
        new Wait(BETWEEN_LOOKS).pass();
      }
    } catch (IOException e) {
      throw new StoreException(
          "Cannot "
              + (compacts ? "compact " : "make a snapshot of ")
              + contact.server
              + ": "
              + e.getMessage());
    }
  }

  private boolean tryToFold(Line line, boolean compacts) throws IOException {
    working.lock();
    try {
      long number = line.get(link -> link.beginSnapshot(contact.self));
      leftUnfinished = false;
      return number != 0 && foldOrAbandon(line, number, compacts);
    } catch (IOException e) {
      leftUnfinished = true;
      throw e;
    } finally {
      working.unlock();
    }
  }

  private boolean foldOrAbandon(Line line, long number, boolean compacts) throws IOException {
    StoredContents contents;
    try {
      contents = line.get(link -> publish(link, number));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      try {
        line.run(link -> link.abandonSnapshot(number));
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      if (e instanceof SnapshotStream.Voided
          || (e instanceof StoreException
              && line.get(link -> link.look(Long.MAX_VALUE)).snapshot().number() > number)) {
        return false;
      }
      throw e;
    }
    if (compacts) {
      awaitFollowers(line, contents.commits());
    }
    // The frames since the snapshot before stay, for an instance that is a little behind or still
    // loading.
    long through = compacts ? contents.commits() : contents.snapshot().position().commits();
    line.run(link -> link.dropThrough(through, compacts));
    return true;
  }

  private StoredContents publish(Link link, long number) throws IOException {
    StoredContents contents = new StoredContents(contact.server, link);
    long bytes = SnapshotStream.write(contents, link, number);
    if (!link.publish(
        new Head.Snapshot(number, contents.position(), bytes, contents.loggedBytes()), false)) {
      throw new SnapshotStream.Voided();
    }
    return contents;
  }

  /** One that misses the frames has to load everything again. */
  private void awaitFollowers(Line line, long commits) throws IOException {
    Wait wait = new Wait(contact.terms.lease());
    while (!wait.isOver()
        && line.get(link -> link.look(Long.MAX_VALUE)).members().stream()
            .anyMatch(
                member ->
                    member.alive() && member.id() != contact.self && member.commits() < commits)) {
      new Wait(BETWEEN_LOOKS).pass();
    }
  }

  /** Unless it is to finish, the work in hand is left to the other instances. */
  void stop(boolean finishes) {
    Thread running;
    synchronized (this) {
      stopped = true;
      running = thread;
      if (threadsLine != null && !finishes) {
        threadsLine.cut();
      }
    }
    if (running != null) {
      new Wait(finishes ? Duration.ofHours(1) : Duration.ofSeconds(1)).forEndOf(running);
    }
  }
}
