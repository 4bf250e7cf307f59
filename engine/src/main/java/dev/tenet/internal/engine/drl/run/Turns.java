package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import java.util.Comparator;
import org.drools.core.phreak.RuleAgendaItem;
import org.jspecify.annotations.Nullable;

/**
 * Fires the matches that wait on Drools' agenda. The whole of that agenda is one item of the
 * deferred one, with the salience of its best rule.
 */
final class Turns {
  private record Turn(int salience) {}

  private final Workspace tx;
  private final WorkingMemory memory;
  private final MatchFiring firing;
  private final StatefulPart part;
  private final AgendaRule turnRule;

  /** In a new database, nothing but the rules without conditions may see that it is empty. */
  private final boolean creating;

  private boolean finishing;
  private boolean running;
  private boolean halted;

  Turns(
      Workspace tx,
      WorkingMemory memory,
      MatchFiring firing,
      StatefulPart part,
      AgendaRule turnRule,
      boolean creating) {
    this.tx = tx;
    this.memory = memory;
    this.firing = firing;
    this.part = part;
    this.turnRule = turnRule;
    this.creating = creating;
  }

  void beginFinishing() {
    finishing = true;
    offer();
  }

  void halt() {
    if (!halted) {
      tx.journal().onRollback(() -> halted = false);
      halted = true;
    }
  }

  /** Queues a turn if Drools may have something to fire, and says whether it has. */
  boolean offer() {
    if (!finishing || running || halted) {
      return false;
    }
    if (memory.evaluating(tx, this::hasLostSupport)) {
      queue(Integer.MAX_VALUE);
      return true;
    }
    RuleAgendaItem top = memory.evaluating(tx, this::top);
    if (top != null) {
      queue(top.getSalience());
    }
    return top != null;
  }

  private @Nullable RuleAgendaItem top() {
    if (!creating || !tx.objects().isEmpty()) {
      return memory.agenda().top();
    }
    memory.agenda().evaluateAll();
    return memory.agenda().mainRules().stream()
        .filter(
            item ->
                !item.getRule().isQuery()
                    && requireNonNull(memory.rule(item.getRule())).text().isBlank())
        .min(
            Comparator.comparingInt((RuleAgendaItem item) -> -item.getSalience())
                .thenComparingInt(item -> item.getRule().getLoadOrder()))
        .orElse(null);
  }

  private boolean hasLostSupport() {
    memory.agenda().catchUp();
    return memory.kept().hasLost();
  }

  private void queue(int salience) {
    tx.agenda()
        .add(
            new AgendaItem(turnRule, new Turn(salience), null, cause -> take(salience))
                .withSalience(salience));
  }

  private void take(int salience) {
    running = true;
    try {
      int floor = salience;
      while (!halted && step(floor)) {
        // What the firing has raised may come before the next one.
        floor = Integer.MAX_VALUE;
      }
      part.storeAll();
      tx.flush();
    } finally {
      running = false;
    }
  }

  /** Fires one match, unless its rule lies below {@code floor} and other work waits. */
  private boolean step(int floor) {
    // As in Drools, a logical fact whose support has gone goes before the next rule is chosen.
    while (memory.evaluating(tx, this::hasLostSupport)) {
      part.supports().withdrawLost();
      tx.flush();
    }
    RuleAgendaItem top = memory.evaluating(tx, this::top);
    if (top == null) {
      return false;
    }
    if (top.getSalience() < floor && tx.agenda().hasDeferred()) {
      queue(top.getSalience());
      return false;
    }
    Match match = memory.pick(tx, top);
    // As in Drools, a match that has been picked fires although a logical fact of it has just gone.
    if (part.supports().withdrawLost()) {
      tx.flush();
    }
    if (match != null) {
      memory.kept().setWaiting(tx.journal(), match.tuple, false);
      firing.fireNow(match);
    }
    tx.agenda().runImmediate();
    return true;
  }
}
