package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.value.Refusal;
import java.util.function.BiFunction;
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

  /**
   * Runs it without inputs. A refusal goes through {@code explain}, with the values that the
   * variables had then.
   */
  public void runExplaining(
      Machine machine, BiFunction<Refusal, Function<Variable, @Nullable Object>, Refusal> explain) {
    Frame frame = slots.frame(machine, false, new Object[0]);
    try {
      exec.exec(frame);
    } catch (Refusal refusal) {
      throw explain.apply(refusal, variable -> frame.slots[slots.of(variable)]);
    }
  }
}
