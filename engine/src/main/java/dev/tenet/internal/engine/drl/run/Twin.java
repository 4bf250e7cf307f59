package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;

/** The instance that DRL sees for one object of a Java class. */
final class Twin {
  final Instance object;
  final BoundClass type;

  /** A record is replaced when its object changes. */
  Object instance;

  /** Set while it is a fact. */
  @Nullable FactHandle handle;

  /** The same fact as constraints see it. */
  @Nullable FactHandle checked;

  /** Its object's latest change in this transaction, and the place of that in the journal. */
  @Nullable Change last;

  int lastPlace;

  boolean deleted;

  /** When it was last noted as changed, and last reached by a walk. */
  int noted;

  int reached;

  Twin(Instance object, BoundClass type, Object instance) {
    this.object = object;
    this.type = type;
    this.instance = instance;
  }
}
