package dev.tenet.internal.engine.program.watch;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Pairing;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled {@link Pairing}. */
public record MemberTest(Pairing pairing, Expression test) {
  public static @Nullable MemberTest of(Catchment catchment, Variable self, CodeCompiler compiler) {
    Pairing pairing = catchment.pairing();
    return pairing == null
        ? null
        : new MemberTest(
            pairing, compiler.expression(pairing.test(), List.of(self, pairing.member())));
  }

  /** Whether the member, as it is now, may move the subject's whole off its undisturbed value. */
  public boolean disturbs(Machine machine, Instance subject, Instance member) {
    try {
      return member.exists()
          && member.type().isA((ClassDef) pairing.member().type())
          && !pairing.neutral().equals(test.evaluate(machine, subject, member));
    } catch (Refusal error) {
      return true;
    }
  }
}
