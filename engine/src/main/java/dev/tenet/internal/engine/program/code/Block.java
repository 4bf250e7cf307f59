package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Variable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiled statements that are run as a whole. */
public final class Block {
  private final Slots slots;
  private final Exec exec;

  Block(Slots slots, Exec exec) {
    this.slots = slots;
    this.exec = exec;
  }

  /**
   * Takes a value for each input that it was compiled with, and gives the last values of its
   * variables.
   */
  public Function<Variable, @Nullable Object> run(Machine machine, @Nullable Object... inputs) {
    Frame frame = slots.frame(machine, false, inputs);
    exec.exec(frame);
    return variable -> frame.slots[slots.of(variable)];
  }
}
