package dev.tenet.internal.engine.drl.run;

import org.drools.core.WorkingMemoryEntryPoint;
import org.drools.core.common.DefaultFactHandle;
import org.drools.core.rule.accessor.FactHandleFactory;

/** Leads from a match to its twins. Looking each up by identity took a tenth of a firing. */
final class TwinHandle extends DefaultFactHandle {
  private static final long serialVersionUID = 1;

  final transient Twin twin;

  TwinHandle(Twin twin, FactHandleFactory numbers, WorkingMemoryEntryPoint entry) {
    super(numbers.getNextId(), twin.instance, numbers.getNextRecency(), entry);
    this.twin = twin;
  }
}
