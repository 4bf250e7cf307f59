package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each variable of one piece of code its place in the frame. */
final class Slots {
  private final Map<Variable, Integer> places = new HashMap<>();
  private final int[] inputs;

  Slots(List<Variable> inputs) {
    this.inputs = new int[inputs.size()];
    for (int i = 0; i < this.inputs.length; i++) {
      this.inputs[i] = of(inputs.get(i));
    }
  }

  int of(Variable variable) {
    Integer place = places.get(variable);
    if (place == null) {
      place = places.size();
      places.put(variable, place);
    }
    return place;
  }

  Frame frame(Machine machine, boolean quiet, @Nullable Object[] arguments) {
    Frame frame = new Frame(machine, places.size(), quiet);
    for (int i = 0; i < inputs.length; i++) {
      frame.slots[inputs[i]] = arguments[i];
    }
    return frame;
  }
}
