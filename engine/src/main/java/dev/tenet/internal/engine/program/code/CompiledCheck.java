package dev.tenet.internal.engine.program.code;

import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled condition that can explain its failure. */
public final class CompiledCheck {
  private final Check check;
  private final Slots slots;
  private final Eval condition;
  private final Eval failedPart;
  private final Map<String, Eval> readings = new LinkedHashMap<>();
  private final List<Eval> message;

  CompiledCheck(Check check, List<Expr> message, ExpressionCompiler compiler) {
    this.check = check;
    this.slots = compiler.slots;
    this.condition = compiler.whole(check.condition());
    this.failedPart = compiler.unplanned(FailedPart.finder(check));
    check.readings().forEach((text, expr) -> readings.put(text, compiler.unplanned(expr)));
    this.message = message.stream().map(compiler::whole).toList();
  }

  /** Only false fails. */
  public boolean fails(Machine machine, @Nullable Object... inputs) {
    return fails(slots.frame(machine, true, inputs));
  }

  public boolean isTrue(Machine machine, @Nullable Object... inputs) {
    return condition.isTrue(slots.frame(machine, true, inputs));
  }

  boolean fails(Frame frame) {
    return condition.eval(frame) instanceof Boolean truth && !truth;
  }

  /** The values that it reads. */
  public Map<String, @Nullable Object> readings(Machine machine, @Nullable Object... inputs) {
    return readings(slots.frame(machine, true, inputs));
  }

  public Violation violation(
      String name, Instance object, Machine machine, @Nullable Object... inputs) {
    return violation(name, object, slots.frame(machine, true, inputs));
  }

  Violation violation(String name, Instance object, Frame frame) {
    List<@Nullable Object> parts = new ArrayList<>();
    message.forEach(part -> parts.add(orFault(part, frame)));
    String text =
        parts.stream().allMatch(Text::saysNothing)
            ? check.text() + " is false" + (object.type().isRoot() ? "" : " for " + object)
            : parts.stream().map(Text::plain).collect(joining());
    return new Violation(
        name,
        text,
        object.refUnlessRoot(),
        Refusal.locate(check.span()),
        check.text(),
        readings(frame),
        FailedPart.read(orFault(failedPart, frame)),
        List.of());
  }

  private Map<String, @Nullable Object> readings(Frame frame) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    readings.forEach(
        (text, eval) -> {
          Object value = orFault(eval, frame);
          // The condition never reached a part that has an error.
          if (!(value instanceof KeptError)) {
            values.put(text, Values.detach(value));
          }
        });
    return Collections.unmodifiableMap(values);
  }

  private static @Nullable Object orFault(Eval eval, Frame frame) {
    try {
      return eval.eval(frame);
    } catch (Refusal refusal) {
      return new KeptError(refusal);
    }
  }
}
