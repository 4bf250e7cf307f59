package dev.tenet.internal.engine.simulation;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.BiConsumer;

/** Statements as text for the engine and as code for the model. */
record Step(String text, BiConsumer<Model, Obj> code) {
  static Step all(List<Step> steps) {
    return new Step(
        steps.stream().map(Step::text).collect(joining("; ")),
        (model, self) -> steps.forEach(step -> step.code.accept(model, self)));
  }

  Step then(Step next) {
    return all(List.of(this, next));
  }

  /** As one statement of the application, after which the immediate agenda runs. */
  Step asOperation() {
    return new Step(text, (model, self) -> model.operation(() -> code.accept(model, self)));
  }

  @Override
  public String toString() {
    return text;
  }
}
