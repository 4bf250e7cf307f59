package dev.tenet.internal.persistence.shared;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Roster;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.base.Bell;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that follows the log, and asks for the turn, takes it and hands it over. */
final class Steward {
  private static final Logger LOG = LoggerFactory.getLogger(Steward.class);

  private static final long BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(100);

  /** Signals usually come first. */
  private static final long BETWEEN_LOOKS_OF_AN_ASKER = TimeUnit.MILLISECONDS.toNanos(20);

  /** How long a busy holder keeps the turn while others ask for it. */
  private static final long SLICE = TimeUnit.MILLISECONDS.toNanos(20);

  /** A thread that writes in a loop is back within this, once its commit is durable. */
  private static final long LINGER = TimeUnit.MICROSECONDS.toNanos(500);

  private final Contact contact;
  private final Sender sender;
  private final Waiters waiters;
  private final Janitor janitor;
  private final Line line;
  private final Bell bell;
  private final AtomicBoolean signalled = new AtomicBoolean(true);
  private final AtomicLong turns = new AtomicLong();
  private final AtomicLong reloads = new AtomicLong();
  private @Nullable Thread thread;

  private volatile @Nullable Head seen;
  private volatile Roster roster;
  private long lookedNanos = System.nanoTime();

  /** Whether the server has it in the queue for the turn. */
  private boolean asking;

  /** Stays set if a lack of memory leaves the copy behind the position. */
  private boolean applying;

  Steward(Contact contact, Sender sender, Bell bell, Janitor janitor) {
    this.contact = contact;
    this.sender = sender;
    this.bell = bell;
    this.janitor = janitor;
    waiters = new Waiters(contact, sender, bell, this::whoHolds);
    line = new Line(contact.server, Server.Purpose.TURNS, contact.terms.lease());
    roster = new Roster(contact.self, 0, Set.of(), Set.of());
  }

  Waiters waiters() {
    return waiters;
  }

  Roster roster() {
    return roster;
  }

  @Nullable Head seen() {
    return seen;
  }

  long turns() {
    return turns.get();
  }

  long reloads() {
    return reloads.get();
  }

  synchronized void start(SharedStore.Copy copy) {
    thread = Threads.daemon("tenet-follow", () -> keepStepping(copy));
    thread.start();
  }

  void signal() {
    signalled.set(true);
    bell.ring();
  }

  private String whoHolds() {
    Head head = seen;
    Head.Member holder =
        head == null || head.holder() == contact.self ? null : head.member(head.holder());
    return holder == null || head == null || head.position().commits() > sender.position().commits()
        ? "It is still applying the log of " + contact.server
        : "The instance "
            + holder.name()
            + " has the turn at "
            + contact.server
            + ", and is still in a transaction";
  }

  private void keepStepping(SharedStore.Copy copy) {
    try (line) {
      while (!line.isCut() && contact.failure() == null) {
        try {
          Tenure held = waiters.tenure();
          bell.await(held == null ? follow(copy) : lead(held, copy));
        } catch (IOException e) {
          if (!line.isCut()) {
            contact.lost(e);
          }
          signalled.set(true);
          line.pause();
        } catch (OutOfMemoryError e) {
          // A transaction that fills the heap is undone, and the instance goes on.
          line.close();
          line.pause();
        }
      }
    } catch (Throwable e) {
      contact.failAfter(e);
    }
    waiters.wake();
    if (contact.failure() != null && !line.isCut()) {
      copy.failed(requireNonNull(contact.failure()));
    }
  }

  /** This and {@link #follow} give the time until their next step. */
  private long lead(Tenure held, SharedStore.Copy copy) throws IOException {
    if (sender.hasDiverged()) {
      waiters.depose(held);
    } else if (signalled.getAndSet(false) || untilNextLook(BETWEEN_LOOKS) <= 0) {
      Position sent = sender.position();
      Head head = look(Long.MAX_VALUE, copy);
      if (head.holder() == contact.self
          && head.epoch() == held.epoch
          && isOwn(head.position(), sent)) {
        waiters.current(lookedNanos);
      } else {
        waiters.depose(held);
      }
    }
    long next = requireNonNull(seen).firstAskerBut(contact.self);
    if (next == 0) {
      waiters.reopen(held);
    } else {
      waiters.closeIfDue(held, SLICE, LINGER);
    }
    Tenure.Phase phase = waiters.phaseIfDrained(held);
    if (phase == Tenure.Phase.OPEN) {
      return next == 0 ? untilNextLook(BETWEEN_LOOKS) : LINGER;
    }
    try {
      if (phase == Tenure.Phase.CLOSING && !sender.hasDiverged()) {
        handOver(held, next);
      }
    } finally {
      waiters.end(held);
      signalled.set(true);
    }
    return 0;
  }

  /**
   * A handover is not durable by itself, so after a crash of the server its epoch can be given
   * again, later in the log.
   */
  private boolean isOwn(Position end, Position sent) {
    return end.equals(sent)
        || (end.commits() > sent.commits() && end.commits() <= sender.commitCount());
  }

  private void handOver(Tenure held, long next) throws IOException {
    long asked = System.nanoTime();
    boolean again = waiters.wantTheTurn();
    if (line.get(link -> link.handOver(contact.self, held.epoch, next, again))) {
      waiters.current(asked);
    }
  }

  private long follow(SharedStore.Copy copy) throws IOException {
    boolean wanted = waiters.wantTheTurn();
    long pause = untilNextLook(wanted ? BETWEEN_LOOKS_OF_AN_ASKER : BETWEEN_LOOKS);
    // The signals of others are news only to an instance that is in the queue.
    if (!(signalled.getAndSet(false) && (asking || sender.hasDiverged()))
        && pause > 0
        && (asking || !wanted)) {
      return pause;
    }
    if (sender.hasDiverged() || applying) {
      return waiters.isRetired()
          ? BETWEEN_LOOKS
          : reload(
              copy,
              applying
                  ? "it ran out of memory while applying the log"
                  : "its last commits were lost");
    }
    Position from = sender.position();
    Head head = look(from.commits(), copy);
    if (!apply(head, from, copy)) {
      return waiters.isRetired() ? BETWEEN_LOOKS : reload(copy, whyApart(head, from));
    }
    if (!sender.position().equals(head.position())) {
      return lookAgain();
    }
    waiters.current(lookedNanos);
    if (head.holder() == contact.self) {
      sender.beginEpoch(head.epoch());
      turns.incrementAndGet();
      waiters.begin(head.epoch(), lookedNanos);
    } else if (waiters.wantTheTurn()) {
      return seek(head);
    }
    return 0;
  }

  /** False if the log does not go on from where the copy is. */
  private boolean apply(Head head, Position from, SharedStore.Copy copy) {
    List<Frame> frames = Frames.following(from, head, contact.server);
    if (frames.isEmpty()) {
      return from.equals(head.position());
    }
    List<ChangeSet> commits = frames.stream().flatMap(frame -> frame.commits().stream()).toList();
    applying = true;
    sender.moveTo(frames.get(frames.size() - 1).after());
    copy.apply(commits);
    applying = false;
    return true;
  }

  private String whyApart(Head head, Position from) {
    if (head.snapshot().position().commits() > from.commits()) {
      return "it has fallen behind the log";
    }
    LOG.error(
        "{} no longer has commit {} as this instance saw it. If a standby was promoted or a backup restored, acknowledged commits may be lost.",
        contact.server,
        from.commits());
    return "the log has changed";
  }

  private long reload(SharedStore.Copy copy, String why) {
    LOG.warn("This instance loads {} again, since {}", contact.server, why);
    reloads.incrementAndGet();
    applying = true;
    copy.reload();
    applying = false;
    return lookAgain();
  }

  private long seek(Head head) throws IOException {
    Head.Member holder = head.member(head.holder());
    if (holder == null || (!holder.alive() && contact.isSettled() && contact.life() != 0)) {
      line.run(link -> link.take(contact.self, head.epoch()));
      return lookAgain();
    }
    if (!asking) {
      line.run(link -> link.ask(contact.presence(sender.position().commits())));
      asking = true;
    }
    return 0;
  }

  private long lookAgain() {
    lookedNanos -= BETWEEN_LOOKS;
    return 0;
  }

  private long untilNextLook(long between) {
    return waiters.wantNewsSince(lookedNanos) ? 0 : lookedNanos + between - System.nanoTime();
  }

  private Head look(long commits, SharedStore.Copy copy) throws IOException {
    long asked = System.nanoTime();
    Head head = line.get(link -> link.look(commits));
    lookedNanos = asked;
    seen = head.with(List.of());
    Head.Member self = head.member(contact.self);
    asking = self != null && self.asking();
    Roster now = new Roster(contact.self, head.holder(), members(head, true), members(head, false));
    if (!now.equals(roster)) {
      roster = now;
      copy.rosterChanged();
    }
    janitor.consider(head);
    return head;
  }

  private Set<Long> members(Head head, boolean alive) {
    return head.members().stream()
        .filter(
            member ->
                alive
                    == (member.alive()
                        || member.id() == contact.self
                        || (!contact.isSettled() && !roster.dead().contains(member.id()))))
        .map(Head.Member::id)
        .collect(Collectors.toUnmodifiableSet());
  }

  void stop() {
    line.cut();
    bell.ring();
    Thread running;
    synchronized (this) {
      running = thread;
    }
    if (running != null) {
      new Wait(Duration.ofSeconds(1)).forEndOf(running);
    }
  }
}
