package dev.tenet.internal.engine.solve;

import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.design.Candidates;
import dev.tenet.internal.engine.design.Combination;
import dev.tenet.internal.engine.design.Grid;
import dev.tenet.internal.engine.design.Obstacle;
import dev.tenet.internal.engine.design.Search;
import dev.tenet.internal.engine.eval.Expression;
import dev.tenet.internal.engine.eval.Machine;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one {@code solve}: searches, then assigns the values or explains why there are none. */
final class Solver implements Search.Space {
  private final Machine machine;
  private final Instance object;
  private final List<CompiledEntry> entries;
  private final Sketch sketch;
  private final List<Hurdles.Hurdle> hurdles;

  Solver(
      Machine machine,
      ObjectStore store,
      Instance object,
      List<CompiledEntry> entries,
      Map<String, Set<Wish>> wishes) {
    this.machine = machine;
    this.object = object;
    this.entries = entries;
    this.sketch = new Sketch(machine, store, object, entries, wishes);
    this.hurdles = Hurdles.of(machine, sketch, entries);
  }

  void run(String name) {
    Search search = new Search(this, machine.policy().maxDesignSteps());
    if (search.run(Combination.first(entries.size())) == null) {
      throw Refusal.of(sketch.trying(() -> explain(name, search)));
    }
    for (int i = 0; i < entries.size(); i++) {
      machine.write(object, entries.get(i).field(), Stmt.Mode.SET, sketch.value(i));
    }
  }

  @Override
  public Search.@Nullable Miss test(Combination combination) {
    return sketch.<Search.@Nullable Miss>trying(() -> firstMiss(combination));
  }

  /** An entry gets its candidate only once all conditions before it hold, so they can guard it. */
  private Search.@Nullable Miss firstMiss(Combination combination) {
    int placed = 0;
    for (Hurdles.Hurdle hurdle : hurdles) {
      while (placed < hurdle.needs()) {
        sketch.place(placed++, combination);
      }
      try {
        if (!hurdle.holds().test(combination)) {
          return new Search.Miss(combination, hurdle.obstacle(), distance(hurdle));
        }
      } catch (Refusal refusal) {
        throw refusal.at(place(hurdle));
      }
    }
    return null;
  }

  private double distance(Hurdles.Hurdle hurdle) {
    List<Expression> sides = hurdle.condition() == null ? List.of() : hurdle.condition().sides();
    Object left =
        sides.isEmpty() ? null : sides.get(0).evaluate(machine, sketch.inputsOf(hurdle.entry()));
    Object right =
        left == null ? null : sides.get(1).evaluate(machine, sketch.inputsOf(hurdle.entry()));
    return left == null || right == null
        ? Double.POSITIVE_INFINITY
        : Math.abs(Grid.number(left).subtract(Grid.number(right)).doubleValue());
  }

  @Override
  public @Nullable Combination move(Combination from, Obstacle.Move move) {
    Design.Step step = entries.get(move.entry()).step();
    Candidates candidates =
        sketch.trying(
            () -> {
              step.inputs().forEach(input -> sketch.place(input, from));
              return sketch.candidates(move.entry(), from);
            });
    OptionalInt position = candidates.move(from.position(move.entry()), move.increase());
    return position.isEmpty()
        ? null
        : from.moved(move.entry(), position.getAsInt(), step.dependents());
  }

  private Violation explain(String name, Search search) {
    Search.Miss closest = search.closest();
    Hurdles.Hurdle hurdle = hurdles.get(closest.obstacle().rank());
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < hurdle.needs(); i++) {
      sketch.place(i, closest.combination());
      values.put(entries.get(i).field().name(), Values.detach(sketch.value(i)));
    }
    CompiledEntry.Condition condition = hurdle.condition();
    if (condition != null) {
      values.putAll(condition.check().readings(machine, sketch.inputsOf(hurdle.entry())));
    }
    // The entry's own candidate is already there under the entry's name.
    if (entries.stream().noneMatch(entry -> entry.field().name().equals("value"))) {
      values.remove("value");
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
                + search.blockers().stream().map(Obstacle::label).collect(joining("; and by "));
    return new Violation(
        name,
        message,
        object.ref(),
        Refusal.locate(place(hurdle)),
        "closest: " + hurdle.obstacle().label(),
        Collections.unmodifiableMap(values),
        null,
        List.of());
  }

  private Span place(Hurdles.Hurdle hurdle) {
    return hurdle.condition() == null
        ? entries.get(hurdle.entry()).declared().span()
        : hurdle.condition().declared().check().span();
  }
}
