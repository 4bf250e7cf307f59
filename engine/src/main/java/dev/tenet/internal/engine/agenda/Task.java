package dev.tenet.internal.engine.agenda;

import dev.tenet.internal.engine.journal.Cause;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks for one rule to run on one subject. */
public final class Task {
  final AgendaRule rule;
  final @Nullable Object key;
  final Consumer<@Nullable Cause> work;
  @Nullable Cause cause;
  boolean cancelled;
  int salience;

  /** The next in its backlog. */
  @Nullable Task next;

  /** Set when the task is handed to Drools. */
  @Nullable Run run;

  /** Tasks with equal keys are one while they wait. A task without a key always runs. */
  public Task(
      AgendaRule rule,
      @Nullable Object key,
      @Nullable Cause cause,
      Consumer<@Nullable Cause> work) {
    this.rule = rule;
    this.key = key;
    this.cause = cause;
    this.work = work;
  }

  /** For a rule whose salience is dynamic. */
  public Task withSalience(int value) {
    salience = value;
    return this;
  }
}
