package dev.tenet.testkit.internal;

import dev.tenet.Activation;
import dev.tenet.MapValue;
import dev.tenet.ObjectRef;
import dev.tenet.Variables;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares a value written in YAML with a real one, whose type says how to read the text. */
record ValueMatcher(Variables variables) {
  boolean matches(Yaml expected, @Nullable Object actual) {
    if (expected instanceof Yaml.Scalar scalar) {
      return actual == null
          ? scalar.isNull()
          : !scalar.isNull() && matchesText(scalar.text(), actual);
    }
    if (expected instanceof Yaml.Sequence sequence) {
      List<Yaml> items = sequence.items();
      if (actual instanceof Set<?> set) {
        return matchesInAnyOrder(items, set);
      }
      return actual instanceof List<?> list
          && list.size() == items.size()
          && IntStream.range(0, items.size()).allMatch(i -> matches(items.get(i), list.get(i)));
    }
    return expected instanceof Yaml.Mapping mapping
        && actual instanceof Map<?, ?> parts
        && (!(parts instanceof MapValue) || parts.size() == mapping.entries().size())
        && mapping.entries().values().stream()
            .allMatch(
                entry ->
                    parts.entrySet().stream()
                        .anyMatch(
                            part ->
                                matchesText(entry.name(), part.getKey())
                                    && matches(entry.value(), part.getValue())));
  }

  private boolean matchesInAnyOrder(List<Yaml> items, Set<?> actual) {
    List<?> values = new ArrayList<>(actual);
    Map<Integer, Yaml> pairs = new HashMap<>();
    return items.size() == values.size()
        && items.stream().allMatch(item -> pair(item, values, pairs, new BitSet()));
  }

  /** A mapping that leaves parts out can fit several values, so it gives way to one that cannot. */
  private boolean pair(Yaml item, List<?> values, Map<Integer, Yaml> pairs, BitSet tried) {
    for (int i = 0; i < values.size(); i++) {
      if (!tried.get(i) && matches(item, values.get(i))) {
        tried.set(i);
        Yaml rival = pairs.get(i);
        if (rival == null || pair(rival, values, pairs, tried)) {
          pairs.put(i, item);
          return true;
        }
      }
    }
    return false;
  }

  private boolean matchesText(String text, Object actual) {
    try {
      if (actual instanceof Number number) {
        return number instanceof Double real
            ? Double.parseDouble(text) == real
            : new BigDecimal(text).compareTo(new BigDecimal(number.toString())) == 0;
      }
    } catch (NumberFormatException otherType) {
      return false;
    }
    if (actual instanceof Instant instant) {
      return instant.equals(Reading.instant(text));
    }
    if (actual instanceof Duration duration) {
      return duration.equals(Durations.parse(text));
    }
    if (actual instanceof ObjectRef object) {
      return text.equals(object.label())
          || (variables.values().get(text) instanceof ObjectRef named && named.id() == object.id());
    }
    if (actual instanceof Activation activation) {
      return activation.equals(variables.values().get(text));
    }
    return !(actual instanceof Iterable<?> || actual instanceof Map<?, ?>)
        && text.equals(actual.toString());
  }
}
