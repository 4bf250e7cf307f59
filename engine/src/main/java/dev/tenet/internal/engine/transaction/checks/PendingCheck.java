package dev.tenet.internal.engine.transaction.checks;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.engine.program.Checkable;
import dev.tenet.internal.engine.program.CompiledConstraint;
import dev.tenet.internal.engine.state.objects.Instance;

/** One thing to check on one object. */
public record PendingCheck(Checkable check, Instance object) {
  /** For a check that is no invariant. */
  public Constraint constraint() {
    return ((CompiledConstraint) check).constraint();
  }
}
