package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the list of an {@code emitted} or {@code running} step. */
enum ExpectedReader {
  EMITTED(
      "emitted",
      "messages",
      "a message is its name, or its name with a mapping of fields",
      "write it like purchase, or like purchase: {qty: 80}"),
  RUNNING(
      "running",
      "attempts",
      "an attempt is the name of its task, or that with a mapping of arguments",
      "write it like charge, or like charge: {amount: 10}");

  private final String key;
  private final String plural;
  private final String form;
  private final String example;

  ExpectedReader(String key, String plural, String form, String example) {
    this.key = key;
    this.plural = plural;
    this.form = form;
    this.example = example;
  }

  List<Expected> read(Section step, Problems problems) {
    Yaml node = requireNonNull(step.get(key));
    List<Expected> list = new ArrayList<>();
    if (node instanceof Yaml.Scalar scalar && scalar.isNull()) {
      problems.add(step.keySpan(key), "'" + key + "' has no value", "write [] for no " + plural);
      return list;
    }
    for (Yaml item : node instanceof Yaml.Sequence sequence ? sequence.items() : List.of(node)) {
      Expected expected = expected(item);
      if (expected == null) {
        problems.add(item.span(), form, example);
      } else {
        list.add(expected);
      }
    }
    return list;
  }

  private static @Nullable Expected expected(Yaml item) {
    if (item instanceof Yaml.Scalar name && !name.isNull()) {
      return new Expected(name.text(), null);
    }
    if (item instanceof Yaml.Mapping mapping && mapping.entries().size() == 1) {
      Yaml.Entry entry = mapping.entries().values().iterator().next();
      return entry.value() instanceof Yaml.Mapping values
          ? new Expected(entry.name(), values)
          : null;
    }
    return null;
  }
}
