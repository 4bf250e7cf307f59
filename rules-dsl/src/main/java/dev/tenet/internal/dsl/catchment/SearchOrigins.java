package dev.tenet.internal.dsl.catchment;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the way back from a search that has no anchor, by following one of its values to where it
 * comes from: an object, a stored field or a trigger's parameter, perhaps through calls and locals.
 */
final class SearchOrigins {
  private record Search(Reach reach, List<Field> fields, List<Expr> values, boolean nullsMatch) {}

  private final Plan plan;
  private final Variable self;
  private final List<Variable> parameters;
  private final List<Search> searches = new ArrayList<>();
  private final Map<Variable, List<Expr>> sources = new HashMap<>();
  private final IdentityHashMap<Expr, Reach> reaches = new IdentityHashMap<>();

  SearchOrigins(Plan plan, Variable self, List<Variable> parameters) {
    this.plan = plan;
    this.self = self;
    this.parameters = parameters;
  }

  /** Notes the objects that an expression may give. */
  void gives(Expr expr, Reach reach) {
    reaches.put(expr, reach);
  }

  /** Notes one of the values that a variable takes. */
  void takes(Variable variable, Expr value) {
    sources.computeIfAbsent(variable, unused -> new ArrayList<>()).add(value);
  }

  /** The way back, which is empty until {@link #resolve}. */
  Reach search(List<Field> fields, List<Expr> values, boolean nullsMatch) {
    Reach reach = new Reach();
    searches.add(new Search(reach, fields, values, nullsMatch));
    return reach;
  }

  /** Fills in the ways back, once every call is known. */
  void resolve() {
    // An old reference may lead to a deleted object, which no index has.
    boolean indexesServe = reaches.keySet().stream().noneMatch(Expr.Old.class::isInstance);
    for (Search search : searches) {
      IntStream.range(0, search.fields.size())
          .mapToObj(
              i ->
                  ways(
                      search.values.get(i),
                      search.fields.get(i),
                      search.nullsMatch,
                      new HashSet<>()))
          .filter(
              ways ->
                  !ways.contains(Way.End.ALL)
                      && (indexesServe || ways.stream().noneMatch(Way.Join.class::isInstance)))
          .findFirst()
          .orElse(List.of(Way.End.ALL))
          .forEach(search.reach::add);
    }
  }

  private List<Way> ways(Expr value, Field field, boolean nullsMatch, Set<Variable> seen) {
    if (value instanceof Expr.Local local && parameters.contains(local.variable())) {
      return List.of(new Way.Argument(field, local.variable()));
    }
    if (value instanceof Expr.Read read
        && plan.isStored(read.field())
        && (nullsMatch || !value.type().isObject())) {
      return orNull(
          new Way.Join(
              List.of(field),
              (ClassDef) read.target().type(),
              List.of(read.field()),
              nullsMatch,
              reach(read.target())),
          field,
          nullsMatch && !isSelf(read.target()));
    }
    if (value.type().isObject()) {
      return orNull(new Way.Target(field, reach(value)), field, nullsMatch && !isSelf(value));
    }
    if (value instanceof Expr.Local local && sources.containsKey(local.variable())) {
      return !seen.add(local.variable())
          ? List.of()
          : sources.get(local.variable()).stream()
              .flatMap(source -> ways(source, field, nullsMatch, seen).stream())
              .toList();
    }
    return List.of(Way.End.ALL);
  }

  /** A path that meets a null matches the objects whose field is null, and leaves no trail. */
  private static List<Way> orNull(Way way, Field field, boolean mayMatchNull) {
    return mayMatchNull ? List.of(way, new Way.WhenNull(field)) : List.of(way);
  }

  private boolean isSelf(Expr expr) {
    return expr instanceof Expr.Local local && local.variable() == self;
  }

  private Reach reach(Expr expr) {
    return requireNonNull(reaches.get(expr));
  }
}
