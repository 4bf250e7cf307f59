package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.state.journal.Entry;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.state.work.FocusStack;
import dev.tenet.internal.engine.state.work.KeptMatches;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.instances.JavaObjects;
import dev.tenet.internal.engine.transaction.instances.Parts;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import java.util.List;
import java.util.function.Predicate;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;

/** What one transaction adds for DRL that has Java classes, agenda groups or logical facts. */
final class StatefulPart {
  private final Workspace tx;
  private final JavaObjects objects;
  private final Triggers triggers;
  private final WorkingMemory memory;
  private final Matches matches;
  private final DrlTables tables;
  private final Supports supports;
  private final Turns turns;
  private TwinWriter writer;

  /** Whether a rollback has anything to set right. */
  private boolean touched;

  private boolean committed;

  StatefulPart(
      Workspace tx,
      JavaObjects objects,
      Triggers triggers,
      Matches matches,
      DrlRuntime host,
      WorkingMemory memory,
      boolean creating) {
    this.tx = tx;
    this.objects = objects;
    this.triggers = triggers;
    this.memory = memory;
    this.matches = matches;
    this.tables = host.tables();
    this.supports = new Supports(tx, objects.parts(), memory);
    this.turns = new Turns(tx, memory, matches.firing(), this, host.turnRule(), creating);
    this.writer = newWriter(tx.journal().size());
  }

  private TwinWriter newWriter(int start) {
    return new TwinWriter(tx, objects, memory.twins(), memory.twinFacts(), start);
  }

  Workspace tx() {
    return tx;
  }

  Parts parts() {
    return objects.parts();
  }

  TwinWriter writer() {
    return writer;
  }

  Supports supports() {
    return supports;
  }

  void halt() {
    turns.halt();
  }

  /** Comes before the matches follow the journal. */
  void followTwins() {
    touched |= tx.journal().hasWritten();
    writer.follower().follow();
  }

  /** Comes after that. */
  void offerWork() {
    KeptMatches.Kept lost =
        memory.kept().hasLost() && tx.journal().hasWritten() ? memory.kept().firstLost() : null;
    if (lost != null
        && tx.objects().plan().schema().ruleNamed(lost.rule()) instanceof Reaction rule
        && rule.mode() == Coupling.IMMEDIATE) {
      tx.agenda()
          .add(
              new AgendaItem(
                      triggers.evaluationOf(rule), supports, null, cause -> supports.withdrawLost())
                  .withSalience(Integer.MAX_VALUE));
    }
    turns.offer();
  }

  void beginFinishing() {
    touched = true;
    turns.beginFinishing();
  }

  void focus(String group) {
    touched = true;
    tx.journal().onRollback(() -> {});
    memory.agenda().focus(group);
  }

  void matchAgain(Instance object) {
    followTwins();
    touched = true;
    tx.journal().onRollback(() -> {});
    Twin twin = memory.twins().existing(object);
    if (twin != null) {
      memory.twinFacts().update(twin, null);
    }
  }

  /** Stores what consequences have changed far from their own facts. */
  void storeAll() {
    if (writer.walk().owesAny()) {
      writer.store(true);
    }
  }

  /** Brings Drools to rest, so that its waiting matches are known, and says if facts changed. */
  private boolean evaluate() {
    touched = true;
    int before = tx.journal().size();
    storeAll();
    do {
      tx.flush();
      memory.evaluating(tx, () -> memory.agenda().evaluateAll());
    } while (supports.withdrawLost());
    return !tx.journal().visibleChangesFrom(before).isEmpty();
  }

  /** Writes down which matches wait, and which groups have the focus. */
  void rest() {
    evaluate();
    record(rule -> tx.status(rule, tx.objects().root()) != Status.IGNORED);
  }

  /** The same without storing or retracting anything. New matches of other rules never fire. */
  void record(Predicate<Reaction> mayFire) {
    touched = true;
    memory.evaluating(
        tx,
        () -> {
          for (RuleAgendaItem item : memory.agenda().evaluateAll()) {
            Reaction rule = memory.rule(item.getRule());
            boolean fires = rule != null && mayFire.test(rule);
            for (RuleTerminalNodeLeftTuple match : memory.kept().unrecorded(item)) {
              if (fires) {
                memory.kept().setWaiting(tx.journal(), match, true);
              } else {
                DroolsAgenda.withdraw(match);
              }
            }
          }
          return this;
        });
    List<String> focused = memory.agenda().focused();
    if (focused.isEmpty()) {
      tx.journal().remove(tables.focus(), FocusStack.ID);
    } else if (!focused.equals(tables.focus().names())) {
      tx.journal().put(tables.focus(), new FocusStack.Groups(FocusStack.ID, List.copyOf(focused)));
    }
  }

  boolean runLast() {
    boolean changed = evaluate();
    return turns.offer() || changed;
  }

  void commit() {
    record(rule -> tx.status(rule, tx.objects().root()) != Status.IGNORED);
    memory.agenda().refocus(tables.focus().names());
    memory.twins().keep();
    committed = true;
  }

  Runnable mark() {
    Twins marked = memory.twins();
    int place = marked.mark();
    return () ->
        rewind(memory.isLoaded() && marked.equals(memory.twins()) ? place : 0, matches::rewind);
  }

  void abort() {
    if (!memory.isLoaded()) {
      return;
    }
    if (committed) {
      // The twins no longer know what has changed.
      memory.drop();
    } else if (touched || memory.twins().hasChanged()) {
      rewind(0, matches::abandon);
    }
  }

  private void rewind(int place, Runnable ofMatches) {
    if (memory.isLoaded() && memory.agenda().isHalfTold()) {
      memory.drop();
    }
    if (memory.isLoaded()) {
      memory.restoring(tx, () -> writer.rewind(place));
      ofMatches.run();
      if (memory.isLoaded() && memory.realign(tx)) {
        return;
      }
      memory.drop();
    }
    ofMatches.run();
    if (memory.isLoaded()) {
      writer = newWriter(tx.journal().size());
    }
  }

  /** Follows a leader's commit, whose rows say what waits. */
  static void absorb(Workspace tx, JavaObjects objects, WorkingMemory memory) {
    Journal journal = tx.journal();
    memory.restoring(
        tx,
        () ->
            new TwinWriter(tx, objects, memory.twins(), memory.twinFacts(), 0).follower().follow());
    memory.follow(tx, journal.visibleChangesFrom(0), false, null);
    for (int i = 0; i < journal.size(); i++) {
      if (journal.get(i) instanceof Entry.OfRow<?> row && row.table().space() == Space.MATCH) {
        memory.kept().doubt(row.id());
      }
    }
    memory.twins().keep();
    if (!memory.realign(tx)) {
      memory.drop();
    }
  }
}
