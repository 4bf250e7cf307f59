package dev.tenet.internal.engine.derive;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Pairing;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.eval.Expression;
import dev.tenet.internal.engine.eval.Machine;
import dev.tenet.internal.engine.eval.ProgramCompiler;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled {@link Pairing}. */
record Screen(Pairing pairing, Expression test) {
  static @Nullable Screen of(Catchment catchment, Variable self, ProgramCompiler compiler) {
    Pairing pairing = catchment.pairing();
    return pairing == null
        ? null
        : new Screen(pairing, compiler.expression(pairing.test(), List.of(self, pairing.member())));
  }

  /** Whether the member, as it is now, may move the subject's whole off its settled value. */
  boolean disturbs(Machine machine, Instance subject, Instance member) {
    try {
      return member.exists()
          && member.type().isA((ClassDef) pairing.member().type())
          && !pairing.neutral().equals(test.evaluate(machine, subject, member));
    } catch (Refusal error) {
      return true;
    }
  }
}
