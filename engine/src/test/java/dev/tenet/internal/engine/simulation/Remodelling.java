package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes the computed parts of a random schema away and brings them back, which must change nothing.
 * The engine then has to build indexes, aggregates and derived values over the objects that it has,
 * and to undo that in a dry run or a refusal.
 */
final class Remodelling {
  private static final Pattern NAME = Pattern.compile("\\w+");

  private final Design design;
  private final Dice dice;
  private int serial;

  Remodelling(Design design, Dice dice) {
    this.design = design;
    this.dice = dice;
  }

  /** Ends with the whole schema in force. */
  void run(Session session, Schema whole, Consumer<String> log, Runnable between) {
    Set<String> left = leftOut();
    String extra =
        "  Extra%d: {attributes: {thing: Thing}, derived: {weight: sum(t.n for t in Thing)}}\n"
            .formatted(++serial);
    Schema part = Schema.parse(design.yaml(member -> !left.contains(nameOf(member))));
    log.accept("leave out " + left);
    apply(session, part);
    between.run();
    if (dice.oneIn(2)) {
      log.accept("a refused change");
      Schema impossible =
          Schema.parse(
              design.yaml()
                  + extra
                  + "rules: {failing: {when: 1 / (count(Thing) * 0) > 0, do: \"warn 'no'\"}}\n");
      Judge.agree(
          "whether it is refused",
          catchThrowable(() -> session.apply(impossible, false)) instanceof RefusedException,
          true);
      between.run();
    }
    log.accept("bring them back");
    apply(session, whole);
  }

  private void apply(Session session, Schema schema) {
    if (dice.oneIn(2)) {
      Judge.agree(
          "the preview's refusal", session.dryRunApply(schema, false).refusal(), Optional.empty());
    }
    session.apply(schema, false);
  }

  /**
   * Some members that hold no data, with all that uses them. None of those is a trigger or a rule,
   * whose memory would go too.
   */
  private Set<String> leftOut() {
    Map<String, List<String>> optional = new HashMap<>();
    List<String> needed = new ArrayList<>();
    for (Kind kind :
        Stream.concat(Stream.of(design.top, design.thing), design.kinds.stream()).toList()) {
      kind.sections.forEach(
          (section, members) ->
              members.forEach(
                  member -> {
                    boolean mayGo =
                        Set.of("derived", "constraints", "methods", "views", "functions")
                            .contains(section);
                    (mayGo
                            ? optional.computeIfAbsent(nameOf(member), name -> new ArrayList<>())
                            : needed)
                        .add(member);
                  }));
    }
    Set<String> kept = new HashSet<>();
    boolean all = dice.oneIn(3);
    new TreeMap<>(optional)
        .forEach((name, members) -> needed.addAll(!all && dice.oneIn(3) ? members : List.of()));
    for (int i = 0; i < needed.size(); i++) {
      NAME.matcher(needed.get(i))
          .results()
          .map(MatchResult::group)
          .filter(optional::containsKey)
          .filter(kept::add)
          .forEach(name -> needed.addAll(optional.get(name)));
    }
    Set<String> left = new TreeSet<>(optional.keySet());
    left.removeAll(kept);
    return left;
  }

  private static String nameOf(String member) {
    return member.substring(0, member.indexOf(':'));
  }
}
