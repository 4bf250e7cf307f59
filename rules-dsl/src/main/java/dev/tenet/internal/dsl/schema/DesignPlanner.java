package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.DesignOrder;
import dev.tenet.internal.dsl.model.DesignReads;
import dev.tenet.internal.dsl.model.DesignScene;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.List;

/** Gives each design its order, and reports what keeps one from being searched. */
final class DesignPlanner {
  private final DesignScene<ClassDef> designed;
  private final Problems problems;

  DesignPlanner(List<ClassDef> classes, Problems problems) {
    this.designed =
        new DesignScene.OfClasses(classes.stream().filter(type -> type.design() != null).toList());
    this.problems = problems;
  }

  void plan() {
    for (ClassDef type : designed.objects()) {
      Design design = requireNonNull(type.design());
      design.define(order(type, design));
      for (DesignEntry entry : design.entries().values()) {
        for (DesignEntry.Move move : entry.moves()) {
          if (move.related() != null) {
            checkEntry(move.entry(), move.related());
            checkPath(type, entry, move.related());
          }
        }
      }
    }
  }

  private List<Design.Step> order(ClassDef type, Design design) {
    DesignOrder<ClassDef> order = new DesignOrder<>(new DesignScene.OfClasses(List.of(type)));
    List<DesignScene.Place<ClassDef>> cycle = order.cycle();
    if (cycle.isEmpty()) {
      return order.plan().stream().map(DesignOrder.Planned::step).toList();
    }
    String first = cycle.get(0).field().name();
    problems.add(
        requireNonNull(design.entries().get(first)).span(),
        "the design entry '"
            + first
            + "' depends on itself, in the cycle "
            + cycle.stream().map(place -> place.field().name()).collect(joining(" -> ")),
        "put a condition on the last entry that it reads, and let its advice move the others");
    return List.of();
  }

  private void checkEntry(String name, DesignEntry.Related related) {
    Design design = related.type().design();
    if (design == null) {
      problems.add(
          related.entrySpan(),
          related.type() + " has no 'design', so nothing can move '" + name + "'",
          "give " + related.type() + " a design entry for it");
    } else if (!design.entries().containsKey(name)) {
      problems.add(
          related.entrySpan(),
          "the design of " + related.type() + " has no entry '" + name + "'",
          Suggestions.hint(name, design.entries().keySet()));
    }
  }

  /** The object joins before the search begins, so the search must not choose it. */
  private void checkPath(ClassDef type, DesignEntry entry, DesignEntry.Related related) {
    new DesignReads<>(designed, type, entry, List.of(related.path()))
        .onObjects().stream()
            .findFirst()
            .map(
                place ->
                    requireNonNull(place.object().design()).entries().get(place.field().name()))
            .ifPresent(
                chosen ->
                    problems.add(
                        related.pathSpan(),
                        "a move cannot go through '"
                            + related.pathSpan().text()
                            + "', which depends on the design entry "
                            + chosen.owner().qualify(chosen.name()),
                        "the object must be known before the search; move that entry instead"));
  }
}
