package dev.tenet.internal.engine.transaction.derive;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** One derived field of one object. */
record Cell(Instance object, Field field) {
  /** Why a cell is stale, and whether that is a write to its own object. */
  record Reason(@Nullable Cause cause, boolean direct) {}

  @Override
  public String toString() {
    return object + "." + field;
  }
}
