package dev.tenet.internal.engine.session;

import dev.tenet.Message;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Claims;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.persistence.Roster;
import dev.tenet.internal.persistence.SharedStore;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The messages of a shared database, as one instance delivers them. It claims a run of those that
 * it has handlers for, and stops at the first that another instance has claimed. So each instance's
 * handlers get theirs in order, and no two get the same while both live.
 */
final class ClaimedMessages implements Delivery.Source {
  /** Also the most that are delivered again after a crash. */
  static final int MOST_IN_A_CLAIM = 256;

  private static final long MOST_UNRECORDED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Gate gate;
  private final SharedStore store;
  private final Set<Long> claimed = new HashSet<>();
  private final List<Message> delivered = new ArrayList<>();
  private boolean hasClaim;
  private long life;
  private long recordedNanos;

  ClaimedMessages(Gate gate, SharedStore store) {
    this.gate = gate;
    this.store = store;
  }

  /** A claim is durable before it counts, and comes after the message's commit. */
  @Override
  public void awaitDurable(long sequence) {}

  @Override
  public synchronized boolean obtain(Message message, Supplier<List<Message>> waiting) {
    if (life != store.life()) {
      // The others may have taken this instance for dead, and gone on.
      claimed.clear();
    }
    if (!claimed.contains(message.id()) && (hasClaim || gate.reading(context -> isFree(message)))) {
      record(waiting.get());
    }
    return claimed.contains(message.id()) && life == store.life();
  }

  private boolean isFree(Message message) {
    Roster roster = store.roster();
    WorkTables work = gate.committer().work();
    MessageRow row = work.messages().get(message.id());
    if (row == null || row.aside()) {
      gate.delivery().withdraw(message.id());
      return false;
    }
    // An id whose commit was lost may since have been given to another message.
    return row.time().equals(message.time())
        && work.claims().all().stream()
            .noneMatch(
                claim ->
                    claim.instance() != roster.self()
                        && roster.alive().contains(claim.instance())
                        && claim.messages().contains(message.id()));
  }

  @Override
  public synchronized long acknowledge(Message message) {
    delivered.add(message);
    claimed.remove(message.id());
    try {
      if (claimed.isEmpty() || System.nanoTime() - recordedNanos > MOST_UNRECORDED_NANOS) {
        record(gate.delivery().waiting());
      }
    } catch (StorageException e) {
      // The handler is not at fault, and the next claim records this too.
    }
    return 0;
  }

  @Override
  public synchronized void release() {
    if (hasClaim || !delivered.isEmpty()) {
      record(List.of());
    }
  }

  /** Removes what has been delivered, and claims the next, in one commit. */
  private void record(List<Message> waiting) {
    claimed.clear();
    hasClaim = true;
    long before = store.life();
    Set<Long> done = delivered.stream().map(Message::id).collect(Collectors.toSet());
    Set<Long> next =
        gate.exclusively(
            null,
            context -> {
              Set<Long> free =
                  waiting.stream()
                      .filter(message -> !done.contains(message.id()))
                      .takeWhile(this::isFree)
                      .map(Message::id)
                      .collect(Collectors.toUnmodifiableSet());
              gate.unheard(
                  () -> gate.committer().bookkeep(context, txn -> replaceClaim(txn, done, free)));
              return free;
            });
    delivered.clear();
    claimed.addAll(next);
    hasClaim = !next.isEmpty();
    life = before == 0 ? store.life() : before;
    life = life == 0 ? -1 : life;
    recordedNanos = System.nanoTime();
  }

  private void replaceClaim(Txn txn, Set<Long> done, Set<Long> next) {
    Claims claims = txn.work().claims();
    long self = store.roster().self();
    done.forEach(id -> txn.journal().remove(txn.work().messages(), id));
    claims.all().stream()
        .filter(claim -> claim.instance() == self)
        .toList()
        .forEach(claim -> txn.journal().remove(claims, claim.id()));
    if (!next.isEmpty()) {
      txn.journal().put(claims, new Claims.Claim(txn.journal().newId(Space.CLAIM), self, next));
    }
  }
}
