package dev.tenet.internal.engine.agenda;

import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;

/** The fact that holds a task while it waits for Drools. */
public final class Slot {
  final TaskSession session;
  final int rule;
  @Nullable Task task;

  @Nullable FactHandle handle;

  Slot(TaskSession session, int rule) {
    this.session = session;
    this.rule = rule;
  }

  int salience() {
    return task == null ? 0 : task.salience;
  }
}
