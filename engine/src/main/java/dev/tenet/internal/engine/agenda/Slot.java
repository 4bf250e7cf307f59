package dev.tenet.internal.engine.agenda;

import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;

/** The fact that holds a task while it waits for Drools. */
public final class Slot {
  final int rule;
  @Nullable Task task;

  /** Set if it stays in its session for the rule's next task. */
  @Nullable FactHandle kept;

  Slot(int rule) {
    this.rule = rule;
  }

  int salience() {
    return task == null ? 0 : task.salience;
  }
}
