package dev.tenet.internal.dsl.plan;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A schema with the hidden fields, aggregates and rewritten expressions that the planner added. */
public final class Plan {
  private final SchemaModel schema;
  private final List<Field> fields;
  private final Set<Field> computedOnRead;
  private final List<Derivation> derivations = new ArrayList<>();
  private final List<Aggregate> aggregates = new ArrayList<>();
  private final Set<Search> searches = new LinkedHashSet<>();
  private final Map<Ordering, List<Condition.Form>> orderings = new LinkedHashMap<>();
  private final Set<Expr.Search> wideSearches = new HashSet<>();
  private final Map<Meaning, Field> hidden = new HashMap<>();
  final SearchSafety safety;
  private final IdentityHashMap<Expr, Expr> planned = new IdentityHashMap<>();

  /** The objects of a class are searched by the value of a field. */
  public record Search(ClassDef of, Field field) {}

  private record Meaning(Type owner, String signature) {}

  Plan(SchemaModel schema, Set<Field> computedOnRead) {
    this.schema = schema;
    this.safety = new SearchSafety(schema);
    this.fields = new ArrayList<>(schema.fields());
    this.computedOnRead = computedOnRead;
  }

  /** A plan for the same objects that evaluates every expression as it is written. */
  public Plan asWritten() {
    Plan written = new Plan(schema, computedOnRead);
    schema
        .declared(Derived.class)
        .forEach(
            d -> written.derivations.add(new Derivation(d.owner(), d.field(), d.formula(), d)));
    return written;
  }

  public SchemaModel schema() {
    return schema;
  }

  /** The schema's fields, then the hidden ones. */
  public List<Field> fields() {
    return fields;
  }

  public List<Derivation> derivations() {
    return derivations;
  }

  public List<Aggregate> aggregates() {
    return aggregates;
  }

  /** The searches that deserve an index. */
  public Set<Search> searches() {
    return searches;
  }

  /** Whether objects keep the field's value, rather than computing it on each read. */
  public boolean isStored(Field field) {
    return !computedOnRead.contains(field);
  }

  /** What to evaluate in place of a whole expression of the model. */
  public Expr planned(Expr expr) {
    return planned.getOrDefault(expr, expr);
  }

  /**
   * Lets the application's text use the indexes that there are. Unless {@code totals}, it still
   * reads each object that it adds up. Any thread may call this.
   */
  public Expr plannedForScript(Expr expr, Collection<Hashing> hashings, boolean totals) {
    Rewriter rewriter = new Rewriter(this, Rewriter.Depth.SCRIPT, null);
    rewriter.hashings = hashings;
    rewriter.aggregates = totals;
    return rewriter.rewrite(expr);
  }

  /** The ordered indexes: those that are declared, those of views, and those that rules need. */
  public Set<Ordering> orderings() {
    return orderings.keySet();
  }

  /** The searches that may still have to go over much of their source. */
  public Set<Expr.Search> wideSearches() {
    return wideSearches;
  }

  /** Adds an index, whose {@code where} stands for these conditions. */
  void add(Ordering index, List<Condition.Form> conditions) {
    orderings.putIfAbsent(index, conditions);
  }

  List<Condition.Form> conditionsOf(Ordering index) {
    return requireNonNull(orderings.get(index));
  }

  /** An index that can do all that this one can, which is added if there is none. */
  Ordering serving(Ordering wanted) {
    for (Ordering index : orderings()) {
      if (wanted.measure() == null
          && wanted.equals(
              new Ordering(index.of(), index.elementsOf(), index.columns(), null, index.where()))) {
        return index;
      }
    }
    add(wanted, List.of());
    return wanted;
  }

  /** The stored field of {@code owner} that has this value, if there is one. */
  @Nullable Field fieldWith(Variable owner, Expr value) {
    return value instanceof Expr.Read read
            && read.target().equals(new Expr.Local(owner))
            && isStored(read.field())
        ? read.field()
        : hidden.get(meaning(owner, value));
  }

  boolean isCopy(Field field, Variable owner, Expr value) {
    return field.kind() == Field.Kind.HIDDEN && hidden.get(meaning(owner, value)) == field;
  }

  /** The hidden field that has this value. All uses of one value share it. */
  Field hidden(Variable owner, Expr value, Supplier<Formula> formula) {
    Meaning meaning = meaning(owner, value);
    Field field = hidden.get(meaning);
    if (field == null) {
      field = addHidden(formula.get());
      hidden.put(meaning, field);
    }
    return field;
  }

  private static Meaning meaning(Variable owner, Expr value) {
    return new Meaning(owner.type(), Signatures.of(value, owner));
  }

  void replace(Expr expr, Expr replacement) {
    planned.put(expr, replacement);
  }

  Field addHidden(Formula formula) {
    Field field = new Field(fields.size(), "$" + fields.size(), Field.Kind.HIDDEN);
    field.setType(formula.value().type());
    fields.add(field);
    derivations.add(new Derivation((ClassDef) formula.self().type(), field, formula, null));
    return field;
  }
}
