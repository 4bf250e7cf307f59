package dev.tenet.internal.dsl.catchment;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.dsl.plan.Planner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The catchments of a whole schema, and the order in which its derived fields are brought up to
 * date.
 */
public final class Catchments {
  /** Fields that depend only on earlier stages and, if {@code recursive}, on each other. */
  public record Stage(List<Field> fields, boolean recursive) {}

  private final IdentityHashMap<Derivation, Catchment> ofDerivation = new IdentityHashMap<>();
  private final Map<Rule, Catchment> ofRule = new HashMap<>();
  private final Map<Field, Set<Field>> inputs = new LinkedHashMap<>();
  private final List<Stage> stages;

  public Catchments(Plan plan) {
    for (Derivation derivation : plan.derivations()) {
      if (plan.isStored(derivation.field())) {
        Catchment catchment =
            Catchment.of(
                plan,
                derivation.formula().value(),
                derivation.formula().self(),
                List.of(),
                derivation.field().type() == Scalar.BOOL ? List.of(true, false) : List.of(0L));
        ofDerivation.put(derivation, catchment);
        Set<Field> read = inputs.computeIfAbsent(derivation.field(), field -> new HashSet<>());
        catchment.watches().stream()
            .map(Watch::field)
            .filter(field -> field != null && field.isDerived())
            .forEach(read::add);
      }
    }
    for (Rule rule : plan.schema().rules()) {
      Expr watched = Planner.watched(rule);
      ofRule.put(
          rule,
          watched == null
              ? new Catchment(List.of(), null)
              : Catchment.of(
                  plan,
                  plan.planned(watched),
                  rule.self(),
                  rule instanceof Reaction reaction ? reaction.parameters() : List.of(),
                  rule instanceof Constraint ? List.of(true) : List.of()));
    }
    stages = order();
  }

  /** Of a derivation whose field is stored. */
  public Catchment of(Derivation derivation) {
    return requireNonNull(ofDerivation.get(derivation));
  }

  public Catchment of(Rule rule) {
    return requireNonNull(ofRule.get(rule));
  }

  public List<Stage> stages() {
    return stages;
  }

  /**
   * Fields in one cycle reach the same fields, and a field reaches more than any input outside its
   * cycle.
   */
  private List<Stage> order() {
    Map<Set<Field>, List<Field>> byReach = new LinkedHashMap<>();
    inputs
        .keySet()
        .forEach(
            field -> byReach.computeIfAbsent(reach(field), reach -> new ArrayList<>()).add(field));
    return byReach.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getKey().size()))
        .map(Map.Entry::getValue)
        .map(
            fields ->
                new Stage(
                    fields,
                    fields.size() > 1
                        || requireNonNull(inputs.get(fields.get(0))).contains(fields.get(0))))
        .toList();
  }

  private Set<Field> reach(Field start) {
    Set<Field> reached = new HashSet<>(Set.of(start));
    Deque<Field> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      inputs.getOrDefault(open.pop(), Set.of()).stream().filter(reached::add).forEach(open::push);
    }
    return reached;
  }
}
