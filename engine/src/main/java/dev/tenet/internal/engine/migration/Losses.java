package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.value.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts what a schema change would drop. Each loss has the names, any of which allows it in {@code
 * drop}.
 */
final class Losses {
  private static final int MOST_CAUSES_SHOWN = 5;

  private record Kind(String noun, String rest, boolean allowed) {}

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

  private final Set<String> drops;
  private final Map<Kind, Tally> tallies = new LinkedHashMap<>();

  Losses(Set<String> drops) {
    this.drops = drops;
  }

  /** The names that a member has, for the objects of an earlier class. */
  static List<String> names(ClassDef type, String member) {
    return type.ancestors().stream()
        .filter(ancestor -> ancestor.member(member) != null)
        .map(ancestor -> ancestor.qualify(member))
        .toList();
  }

  /** Adds one, to be listed as "2 {@code noun}s {@code rest}". */
  void add(String noun, String rest, List<String> names) {
    add(noun, rest, null, null, names);
  }

  /** Adds a piece of a value that has those names. */
  void add(
      Trimming.Cut cut, String noun, String rest, @Nullable Object holder, List<String> names) {
    add(
        noun,
        rest,
        holder,
        cut.cause(),
        Stream.concat(names.stream(), cut.names().stream()).toList());
  }

  /** Adds one, naming the first holder of a loss with each cause. */
  void add(
      String noun,
      String rest,
      @Nullable Object holder,
      @Nullable String cause,
      List<String> names) {
    Tally tally =
        tallies.computeIfAbsent(
            new Kind(noun, rest, !Collections.disjoint(drops, names)), kind -> new Tally());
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

  List<String> all() {
    return list(kind -> true);
  }

  /** Those that {@code drop} does not name. */
  List<String> unforeseen() {
    return list(kind -> !kind.allowed());
  }

  private List<String> list(Predicate<Kind> wanted) {
    return tallies.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .map(
            entry ->
                Text.count(entry.getValue().count, entry.getKey().noun())
                    + " "
                    + entry.getKey().rest()
                    + entry.getValue().examples())
        .toList();
  }
}
