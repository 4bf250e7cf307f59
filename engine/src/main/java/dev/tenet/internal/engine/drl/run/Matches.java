package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the working memory in step with the transaction, and its matches on the agenda until they
 * fire or go. Nothing waits between transactions, so a reopen or a refusal only has to make Drools
 * match again, unheard.
 */
final class Matches {
  /**
   * A match that has not fired yet. A rollback may bind it to Drools' new match of the same
   * objects.
   */
  static final class Pending {
    Match match;
    final int salience;
    boolean open = true;

    Pending(Match match) {
      this.match = match;
      this.salience = match.salience();
    }
  }

  private final Workspace tx;
  private final MatchFiring firing;
  private final Map<Match, Pending> pending = new LinkedHashMap<>();
  private final Map<Instance, Set<@Nullable Field>> undone = new LinkedHashMap<>();
  private final List<Pending> reopened = new ArrayList<>();

  /** Matches that undone work made. One may outlive the rollback, in place of an earlier one. */
  private final Set<Match> remade = new LinkedHashSet<>();

  private final WorkingMemory memory;
  private int followed;
  private @Nullable StatefulPart stateful;

  /** Set while Drools may have heard of changes that {@link #undone} would not be told of. */
  private boolean telling;

  /**
   * Starts from the objects as they are. With {@code fireStanding}, what matches already is new.
   */
  Matches(
      Workspace tx, Checks checks, Triggers triggers, WorkingMemory memory, boolean fireStanding) {
    this.tx = tx;
    this.memory = memory;
    this.firing = new MatchFiring(tx, checks, triggers, this, memory);
    this.followed = tx.journal().size();
    if (fireStanding) {
      memory.load(tx, true).arrived().stream()
          .filter(match -> !match.isConstraint())
          .forEach(match -> raise(match, null));
    } else {
      memory.ensureLoaded(tx);
    }
  }

  void join(StatefulPart part) {
    stateful = part;
  }

  @Nullable StatefulPart stateful() {
    return stateful;
  }

  MatchFiring firing() {
    return firing;
  }

  /** Tells Drools of the changes since the last time, and queues the matches that they bring. */
  void follow() {
    if (!memory.handsOver()) {
      return;
    }
    List<Change> changes = tx.journal().visibleChangesFrom(followed);
    followed = tx.journal().size();
    if (changes.isEmpty() && (stateful == null || !memory.agenda().isStirred())) {
      return;
    }
    Change last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
    MatchChanges round;
    telling = true;
    try {
      round = memory.follow(tx, changes, true, stateful);
    } catch (Refusal refusal) {
      throw refusal.because(() -> Causes.describe(last));
    }
    if (round.isEmpty()) {
      telling = false;
      return;
    }
    List<Match> arrived = round.arrived();
    tx.journal()
        .onRollback(
            () -> {
              round
                  .told()
                  .forEach(
                      (object, fields) ->
                          undone.computeIfAbsent(object, unused -> new HashSet<>()).addAll(fields));
              remade.addAll(arrived);
            });
    telling = false;
    round.gone().stream().map(pending::get).filter(Objects::nonNull).forEach(this::close);
    Map<Instance, Change> latest = new HashMap<>();
    changes.forEach(change -> latest.put(change.object(), change));
    for (Match match : arrived) {
      if (match.isConstraint() || pending.containsKey(match) || !firing.holdsBack(match)) {
        raise(
            match,
            match.objects().stream()
                .map(latest::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(last));
      }
    }
  }

  private void raise(Match match, @Nullable Cause cause) {
    firing.queue(open(match), cause);
  }

  Pending open(Match match) {
    Pending earlier = pending.get(match);
    if (earlier != null && earlier.salience == match.salience()) {
      return earlier;
    }
    if (earlier != null) {
      close(earlier);
    }
    Pending opened = new Pending(match);
    tx.journal()
        .onRollback(
            () -> {
              opened.open = false;
              pending.remove(opened.match, opened);
            });
    pending.put(match, opened);
    return opened;
  }

  void close(Pending done) {
    if (done.open) {
      tx.journal()
          .onRollback(
              () -> {
                done.open = true;
                pending.put(done.match, done);
                reopened.add(done);
              });
      done.open = false;
      pending.remove(done.match);
    }
  }

  boolean isPending(Match match) {
    return pending.containsKey(match);
  }

  /** Closes the waiting matches of an activation group, of which one has fired. */
  void closeGroup(String group) {
    pending().stream()
        .filter(other -> group.equals(other.match.activationGroup()))
        .forEach(this::close);
  }

  private List<Pending> pending() {
    return List.copyOf(pending.values());
  }

  /**
   * Follows a rollback to a savepoint: what was waiting then waits again, and nothing else does.
   */
  void rewind() {
    followed = tx.journal().size();
    if (telling) {
      distrust();
    }
    telling = true;
    boolean wasLoaded = memory.isLoaded();
    MatchChanges round = wasLoaded ? memory.refresh(tx, undone) : memory.load(tx, false);
    Set<Pending> unbound = new LinkedHashSet<>(wasLoaded ? reopened : pending.values());
    round.gone().stream().map(pending::get).filter(Objects::nonNull).forEach(unbound::add);
    unbound.removeIf(each -> !each.open || memory.stands(each.match));
    undone.clear();
    reopened.clear();
    remade.addAll(round.arrived());
    List<Match> standing = remade.stream().filter(memory::stands).toList();
    remade.clear();
    if (!standing.isEmpty()) {
      rebind(unbound, standing);
      tx.journal().onRollback(() -> remade.addAll(standing));
    }
    telling = false;
  }

  private void rebind(Set<Pending> unbound, List<Match> arrived) {
    Map<Object, Deque<Match>> free = new HashMap<>();
    arrived.stream()
        .filter(match -> !pending.containsKey(match))
        .forEach(
            match ->
                free.computeIfAbsent(match.signature(), unused -> new ArrayDeque<>()).add(match));
    for (Pending each : unbound) {
      Match same = free.getOrDefault(each.match.signature(), new ArrayDeque<>()).poll();
      if (same != null) {
        pending.remove(each.match);
        each.match = same;
        pending.put(same, each);
      }
    }
  }

  /** Follows the rollback of the whole transaction. */
  void abandon() {
    if (telling) {
      distrust();
    } else if (memory.isLoaded() && (!undone.isEmpty() || stateful != null)) {
      memory.refresh(tx, undone);
    }
    undone.clear();
  }

  void distrust() {
    memory.drop();
  }
}
