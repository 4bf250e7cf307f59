package dev.tenet.internal.engine.program;

import dev.tenet.Violation;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** Something that an object can break: a constraint or an invariant. */
public sealed interface Checkable permits CompiledConstraint, Invariant {
  /** The name that refusals use. */
  String name();

  /** Null if the object keeps it. An evaluation error is thrown. */
  @Nullable Violation violation(Machine machine, Instance object);
}
