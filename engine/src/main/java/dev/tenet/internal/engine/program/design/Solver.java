package dev.tenet.internal.engine.program.design;

import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Runs one {@code solve}: searches, then assigns the values or explains why there are none. */
final class Solver implements Search.Space {
  private final Machine machine;
  private final Instance object;
  private final List<Slot> entries;
  private final Placement placement;
  private final List<Requirements.Requirement> requirements;

  Solver(Machine machine, SolvedObjects objects) {
    this.machine = machine;
    this.object = objects.target();
    this.entries = objects.slots();
    this.placement = new Placement(machine, entries);
    this.requirements = Requirements.of(machine, placement, objects);
  }

  void run(String name) {
    Search search = new Search(this, machine.policy().maxDesignSteps());
    if (search.run(Combination.first(entries.size())) == null) {
      throw Refusal.of(placement.trying(() -> explain(name, search)));
    }
    for (int i = 0; i < entries.size(); i++) {
      machine.write(
          entries.get(i).object(), entries.get(i).field(), Stmt.Mode.SET, placement.value(i));
    }
  }

  @Override
  public Search.@Nullable Miss test(Combination combination) {
    return placement.<Search.@Nullable Miss>trying(() -> firstMiss(combination));
  }

  /** An entry gets its candidate only once all conditions before it hold, so they can guard it. */
  private Search.@Nullable Miss firstMiss(Combination combination) {
    int placed = 0;
    for (Requirements.Requirement requirement : requirements) {
      while (placed < requirement.needs()) {
        placement.place(placed++, combination);
      }
      try {
        if (!requirement.holds().test(combination)) {
          return new Search.Miss(combination, requirement.advised(), distance(requirement));
        }
      } catch (Refusal refusal) {
        throw refusal.at(place(requirement));
      }
    }
    return null;
  }

  private double distance(Requirements.Requirement requirement) {
    List<Expression> sides =
        requirement.condition() == null ? List.of() : requirement.condition().sides();
    Object left =
        sides.isEmpty()
            ? null
            : sides.get(0).evaluate(machine, placement.inputsOf(requirement.entry()));
    Object right =
        left == null
            ? null
            : sides.get(1).evaluate(machine, placement.inputsOf(requirement.entry()));
    return left == null || right == null
        ? Double.POSITIVE_INFINITY
        : Math.abs(
            GridCandidates.number(left).subtract(GridCandidates.number(right)).doubleValue());
  }

  @Override
  public @Nullable Combination move(Combination from, AdvisedCondition.Move move) {
    Design.Step step = entries.get(move.entry()).step();
    Candidates candidates =
        placement.trying(
            () -> {
              step.inputs().forEach(input -> placement.place(input, from));
              return placement.candidates(move.entry(), from);
            });
    OptionalInt position = candidates.move(from.position(move.entry()), move.increase());
    return position.isEmpty()
        ? null
        : from.moved(move.entry(), position.getAsInt(), step.dependents());
  }

  private Violation explain(String name, Search search) {
    Search.Miss closest = search.closest();
    Requirements.Requirement requirement = requirements.get(closest.advised().rank());
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < requirement.needs(); i++) {
      placement.place(i, closest.combination());
      values.put(entries.get(i).label(), Values.detach(placement.value(i)));
    }
    CompiledEntry.Condition condition = requirement.condition();
    if (condition != null) {
      String prefix = entries.get(requirement.entry()).prefix();
      condition
          .check()
          .readings(machine, placement.inputsOf(requirement.entry()))
          .forEach((text, value) -> values.put(prefix + text, value));
      // The entry's own candidate is already there under the entry's name.
      if (entries.stream().noneMatch(entry -> entry.label().equals(prefix + "value"))) {
        values.remove(prefix + "value");
      }
    }
    String tried = Text.count(search.visited(), "combination");
    String message =
        search.wasCutShort()
            ? "no design for "
                + object
                + " was found within the limit of "
                + tried
                + "; use coarser steps, or raise maxDesignSteps"
            : "no design for "
                + object
                + " was found in "
                + tried
                + "; blocked by "
                + search.blockers().stream()
                    .map(AdvisedCondition::label)
                    .collect(joining("; and by "));
    return new Violation(
        name,
        message,
        object.ref(),
        Refusal.locate(place(requirement)),
        "closest: " + requirement.advised().label(),
        Collections.unmodifiableMap(values),
        null,
        List.of());
  }

  private Span place(Requirements.Requirement requirement) {
    return requirement.condition() == null
        ? entries.get(requirement.entry()).declared().span()
        : requirement.condition().declared().check().span();
  }
}
