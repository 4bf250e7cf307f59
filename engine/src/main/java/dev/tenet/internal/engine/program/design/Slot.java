package dev.tenet.internal.engine.program.design;

import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.Set;

/**
 * One entry of one object, in the plan of one {@code solve}.
 *
 * @param variable its place among the inputs of its object's code
 * @param prefix names its object in a refusal, and is empty for the target of the {@code solve}
 */
record Slot(
    Instance object,
    CompiledEntry code,
    int variable,
    Design.Step step,
    String prefix,
    Set<Wish> wishes) {
  DesignEntry declared() {
    return step.entry();
  }

  Field field() {
    return step.entry().field();
  }

  String label() {
    return prefix + field().name();
  }
}
