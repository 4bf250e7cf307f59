package dev.tenet.testkit.internal;

import static java.util.stream.Collectors.joining;

import dev.tenet.Message;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values much as the language spells them. */
final class Values {
  private Values() {}

  static String show(Message message) {
    return show(message.name(), message.fields());
  }

  static String show(String name, Map<String, ?> values) {
    return name + "(" + parts(values) + ")";
  }

  static String show(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Duration duration) {
      return Durations.format(duration);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Values::show).collect(joining(", ", "[", "]"));
    }
    return value instanceof Map<?, ?> parts ? "{" + parts(parts) + "}" : String.valueOf(value);
  }

  /** An expected value, as the file spells it. */
  static String written(Yaml node) {
    if (node instanceof Yaml.Sequence sequence) {
      return sequence.items().stream().map(Values::written).collect(joining(", ", "[", "]"));
    }
    if (node instanceof Yaml.Scalar scalar) {
      return scalar.isNull() ? "null" : scalar.plain() ? scalar.text() : show(scalar.text());
    }
    return "{" + writtenParts((Yaml.Mapping) node) + "}";
  }

  static String writtenParts(Yaml.Mapping mapping) {
    return mapping.entries().values().stream()
        .map(entry -> entry.name() + " = " + written(entry.value()))
        .collect(joining(", "));
  }

  private static String parts(Map<?, ?> parts) {
    return parts.entrySet().stream()
        .map(part -> part.getKey() + " = " + show(part.getValue()))
        .collect(joining(", "));
  }
}
