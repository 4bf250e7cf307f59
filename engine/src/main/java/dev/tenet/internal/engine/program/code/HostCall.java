package dev.tenet.internal.engine.program.code;

import dev.tenet.HostFunction;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls a function that the application supplies, and distrusts what comes back. */
public final class HostCall {
  private static final String MISSING = " is written in Java, and was not supplied";

  private HostCall() {}

  /** Whether an error says only that a function is missing, as it may be in a read-only session. */
  public static boolean isMissing(Refusal error) {
    return error.violation().message().endsWith(MISSING);
  }

  static @Nullable Object apply(
      Routine declared, List<@Nullable Object> arguments, Machine machine) {
    HostFunction function = machine.policy().functions().get(declared.name());
    if (function == null) {
      throw Refusal.error("the function " + declared + MISSING);
    }
    List<@Nullable Object> detached = new ArrayList<>();
    arguments.forEach(argument -> detached.add(Values.detach(argument)));
    Object result;
    try {
      result = machine.steps().aside(() -> function.apply(detached));
    } catch (RuntimeException e) {
      throw Refusal.error("the function " + declared + " failed: " + e, e);
    }
    try {
      return Fitting.WIDENING.fit(
          JavaValues.normalize(
              result,
              other -> other instanceof ObjectRef ref ? machine.objects().byId(ref.id()) : null),
          declared.returns());
    } catch (IllegalArgumentException e) {
      throw Refusal.error(
          "the function " + declared + " gave a wrong result: " + e.getMessage(), e);
    }
  }
}
