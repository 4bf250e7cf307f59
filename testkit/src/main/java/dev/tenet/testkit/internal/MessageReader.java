package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the list of an {@code emitted} step. */
final class MessageReader {
  private MessageReader() {}

  static EmittedStep read(Section step, Problems problems) {
    Yaml node = requireNonNull(step.get("emitted"));
    List<EmittedStep.Expected> messages = new ArrayList<>();
    if (node instanceof Yaml.Scalar scalar && scalar.isNull()) {
      problems.add(step.keySpan("emitted"), "'emitted' has no value", "write [] for no messages");
      return new EmittedStep(messages);
    }
    for (Yaml item : node instanceof Yaml.Sequence list ? list.items() : List.of(node)) {
      EmittedStep.Expected message = message(item);
      if (message == null) {
        problems.add(
            item.span(),
            "a message is its name, or its name with a mapping of fields",
            "write it like purchase, or like purchase: {qty: 80}");
      } else {
        messages.add(message);
      }
    }
    return new EmittedStep(messages);
  }

  private static EmittedStep.@Nullable Expected message(Yaml item) {
    if (item instanceof Yaml.Scalar name && !name.isNull()) {
      return new EmittedStep.Expected(name.text(), null);
    }
    if (item instanceof Yaml.Mapping mapping && mapping.entries().size() == 1) {
      Yaml.Entry entry = mapping.entries().values().iterator().next();
      return entry.value() instanceof Yaml.Mapping fields
          ? new EmittedStep.Expected(entry.name(), fields)
          : null;
    }
    return null;
  }
}
