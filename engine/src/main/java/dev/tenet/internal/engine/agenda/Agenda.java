package dev.tenet.internal.engine.agenda;

import dev.tenet.internal.engine.journal.Causes;
import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.value.Refusal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The immediate and deferred agendas of one transaction. */
public final class Agenda {
  private static final int DEEPEST_NESTING = 64;

  private final RuleBase rules;
  private final Journal journal;
  private final Runnable afterTask;
  private final Backlog deferred = new Backlog();
  private Backlog immediate = new Backlog();
  private int running;
  private int scopes;

  /** {@code afterTask} queues whatever a task's writes have affected. */
  public Agenda(RuleBase rules, Journal journal, Runnable afterTask) {
    this.rules = rules;
    this.journal = journal;
    this.afterTask = afterTask;
  }

  public void add(Task task) {
    if (task.rule.deferred()) {
      // Only a scope can be rolled back while the deferred agenda lives on.
      deferred.add(task, scopes > 0 ? journal : null);
    } else {
      immediate.add(task, null);
    }
  }

  /** The keys of the tasks that wait for the commit. */
  public Collection<Object> deferredKeys() {
    return deferred.keys();
  }

  public void runImmediate() {
    run(immediate, null);
  }

  /** Runs the deferred agenda, draining the immediate one after each of its tasks. */
  public void runDeferred() {
    run(immediate, deferred);
  }

  /**
   * Runs a block and then the immediate work that it raised, while earlier work goes on waiting.
   */
  public void scope(Runnable block) {
    Backlog outer = immediate;
    immediate = new Backlog();
    scopes++;
    try {
      block.run();
      afterTask.run();
      runImmediate();
    } finally {
      scopes--;
      immediate = outer;
    }
  }

  /** Runs tasks now, whatever their group, and then the immediate work that they raise. */
  public void runNow(List<Task> tasks) {
    if (!tasks.isEmpty()) {
      scope(() -> tasks.forEach(task -> immediate.add(task, null)));
    }
  }

  /** Runs tasks in the middle of an operation. What they raise waits for its end. */
  public void runAtOnce(List<Task> tasks) {
    Backlog only = new Backlog();
    tasks.forEach(only::append);
    run(only, null);
  }

  private void run(Backlog first, @Nullable Backlog second) {
    if (!first.hasUnsent() && (second == null || !second.hasUnsent())) {
      return;
    }
    if (running == DEEPEST_NESTING) {
      throw Refusal.of(
              Refusal.LOOP,
              "rules that run at once, or inside 'attempt', are nested more than "
                  + DEEPEST_NESTING
                  + " deep")
          .because(() -> Causes.describe(journal.cause()));
    }
    journal.beginWork();
    Run run = new Run(rules, running, first, second, afterTask);
    running++;
    try {
      run.toTheEnd();
      journal.endWork();
    } finally {
      running--;
    }
  }
}
