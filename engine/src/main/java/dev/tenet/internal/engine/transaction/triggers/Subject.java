package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Invocation;

/**
 * One activation of a trigger, or one rule on one object.
 *
 * @param activation 0 for a rule
 */
public record Subject(Reaction rule, Instance object, long activation) {
  static Subject of(ActivationRow row) {
    return new Subject(row.rule(), row.subject(), row.rule().isTrigger() ? row.id() : 0);
  }

  static Subject of(Invocation invocation) {
    return new Subject(invocation.rule(), invocation.subject(), invocation.activation());
  }
}
