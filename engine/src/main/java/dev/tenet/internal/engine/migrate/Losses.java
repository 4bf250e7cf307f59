package dev.tenet.internal.engine.migrate;

import dev.tenet.internal.engine.value.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts what a schema change would drop. */
final class Losses {
  private record Kind(String noun, String rest) {}

  private final Map<Kind, Long> counts = new LinkedHashMap<>();
  private final Map<Kind, String> examples = new HashMap<>();

  /** Adds one, to be listed as "2 {@code noun}s {@code rest}". */
  void add(String noun, String rest, @Nullable String example) {
    Kind kind = new Kind(noun, rest);
    counts.merge(kind, 1L, Long::sum);
    if (example != null) {
      examples.putIfAbsent(kind, " (" + example + ")");
    }
  }

  List<String> list() {
    return counts.entrySet().stream()
        .map(
            entry ->
                Text.count(entry.getValue(), entry.getKey().noun())
                    + " "
                    + entry.getKey().rest()
                    + examples.getOrDefault(entry.getKey(), ""))
        .toList();
  }
}
