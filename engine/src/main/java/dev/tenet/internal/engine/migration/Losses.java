package dev.tenet.internal.engine.migration;

import dev.tenet.internal.engine.value.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts what a schema change would drop. */
final class Losses {
  private static final int MOST_CAUSES_SHOWN = 5;

  private record Kind(String noun, String rest) {}

  private static final class Tally {
    private final Map<String, String> exampleByCause = new LinkedHashMap<>();
    private long count;
    private boolean hasMoreCauses;

    String examples() {
      return exampleByCause.isEmpty()
          ? ""
          : " ("
              + String.join("; also ", exampleByCause.values())
              + (hasMoreCauses ? "; and more)" : ")");
    }
  }

  private final Map<Kind, Tally> aggregates = new LinkedHashMap<>();

  /** Adds one, to be listed as "2 {@code noun}s {@code rest}". */
  void add(String noun, String rest, @Nullable String cause) {
    add(noun, rest, null, cause);
  }

  /** The same, naming the first holder of a loss with each cause. */
  void add(String noun, String rest, @Nullable Object holder, @Nullable String cause) {
    Tally tally = aggregates.computeIfAbsent(new Kind(noun, rest), kind -> new Tally());
    tally.count++;
    if (cause == null || tally.exampleByCause.containsKey(cause)) {
      return;
    }
    if (tally.exampleByCause.size() < MOST_CAUSES_SHOWN) {
      tally.exampleByCause.put(cause, holder == null ? cause : holder + ": " + cause);
    } else {
      tally.hasMoreCauses = true;
    }
  }

  List<String> list() {
    return aggregates.entrySet().stream()
        .map(
            entry ->
                Text.count(entry.getValue().count, entry.getKey().noun())
                    + " "
                    + entry.getKey().rest()
                    + entry.getValue().examples())
        .toList();
  }
}
