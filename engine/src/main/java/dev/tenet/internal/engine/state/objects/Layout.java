package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Plan;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a program needs every state to keep: the slots of each class, and the indexes. Compiling the
 * program adds to it, and then freezes it.
 */
public final class Layout {
  /** Names one index in each state that has this layout. */
  public record Index(int number, Hashing spec) {}

  private final Plan plan;
  private final List<Shape> shapes;
  private final Map<Hashing, Index> indexes = new LinkedHashMap<>();
  private final @Nullable Index[] keyIndexes;
  private final Set<Field> listedReferences = new LinkedHashSet<>();
  private final Set<Variable> searchedParameters = new HashSet<>();
  private final Map<Ordering, Integer> orderings = new HashMap<>();
  private final Map<Variable, Set<Way.Crossing>> crossings = new HashMap<>();
  private boolean frozen;

  public Layout(Plan plan) {
    this.plan = plan;
    List<ClassDef> classes = plan.schema().classes();
    shapes = classes.stream().map(type -> new Shape(type, plan)).toList();
    plan.orderings().forEach(ordering -> orderings.put(ordering, orderings.size()));
    keyIndexes = new Index[classes.size()];
    for (ClassDef type : classes) {
      Key key = type.ownKey();
      if (key != null) {
        keyIndexes[type.index()] = index(Hashing.of(type, key.fields(), false));
      }
    }
    plan.searches()
        .forEach(search -> index(Hashing.of(search.of(), List.of(search.field()), true)));
    plan.aggregates().stream()
        .filter(aggregate -> aggregate.source() == Aggregate.Source.GROUP)
        .forEach(aggregate -> index(Groups.members(aggregate)));
  }

  public Plan plan() {
    return plan;
  }

  public Shape shape(ClassDef type) {
    return shapes.get(type.index());
  }

  /** Gives an index, adding it unless the layout is frozen. */
  public Index index(Hashing spec) {
    if (!frozen) {
      indexes.putIfAbsent(spec, new Index(indexes.size(), spec));
    }
    return requireNonNull(indexes.get(spec), () -> "no index was set up for " + spec);
  }

  /** The indexes of equal values that there are so far. */
  public Collection<Hashing> hashings() {
    return indexes.keySet();
  }

  public int numberOf(Ordering ordering) {
    return requireNonNull(orderings.get(ordering));
  }

  /** Has activations kept in the order of their values for a parameter. */
  public void orderActivationsBy(Way.Crossing crossing) {
    crossings.computeIfAbsent(crossing.parameter(), unused -> new LinkedHashSet<>()).add(crossing);
  }

  public Set<Way.Crossing> crossings(Variable parameter) {
    return crossings.getOrDefault(parameter, Set.of());
  }

  /**
   * Whether anything asks who holds an object in this field. For a long derived list, keeping track
   * of that would be the dearest part of a write.
   */
  boolean needsHolders(Field field) {
    return !field.isDerived()
        || listedReferences.contains(field)
        || (plan.schema().usesDrl() && field.kind() == Field.Kind.DERIVED);
  }

  public Index keyIndex(Key key) {
    return requireNonNull(keyIndexes[key.owner().index()]);
  }

  /** Has the lists of who refers through a field kept from the start, rather than built on need. */
  public void listReferrers(Field field) {
    if (!frozen) {
      listedReferences.add(field);
    }
  }

  /** Has activations indexed by their values for a parameter. */
  public void searchActivationsBy(Variable parameter) {
    searchedParameters.add(parameter);
  }

  public boolean isSearched(Variable parameter) {
    return searchedParameters.contains(parameter);
  }

  public void freeze() {
    frozen = true;
  }

  Collection<Index> indexes() {
    return indexes.values();
  }

  Set<Field> listedReferences() {
    return listedReferences;
  }
}
