package dev.tenet.internal.engine.program.code;

import org.jspecify.annotations.Nullable;

/** A compiled expression that is evaluated as a whole. It is immutable, and so thread-safe. */
public final class Expression {
  private final Slots slots;
  private final Eval eval;

  Expression(Slots slots, Eval eval) {
    this.slots = slots;
    this.eval = eval;
  }

  /** Takes a value for each input that it was compiled with. */
  public @Nullable Object evaluate(Machine machine, @Nullable Object... inputs) {
    return eval.eval(slots.frame(machine, true, inputs));
  }

  public boolean isTrue(Machine machine, @Nullable Object... inputs) {
    return eval.isTrue(slots.frame(machine, true, inputs));
  }
}
