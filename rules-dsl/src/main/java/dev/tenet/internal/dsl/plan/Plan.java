package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A schema with the hidden fields, aggregates and rewritten expressions that the planner added. */
public final class Plan {
  private final SchemaModel schema;
  private final List<Field> fields;
  private final Set<Field> computedOnRead;
  private final List<Derivation> derivations = new ArrayList<>();
  private final List<Aggregate> aggregates = new ArrayList<>();
  private final Set<Search> searches = new LinkedHashSet<>();
  private final IdentityHashMap<Expr, Expr> planned = new IdentityHashMap<>();

  /** The objects of a class are searched by the value of a field. */
  public record Search(ClassDef of, Field field) {}

  Plan(SchemaModel schema, Set<Field> computedOnRead) {
    this.schema = schema;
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
   * Marks the searches in the application's text, which use an index if there happens to be one.
   */
  public Expr plannedForScript(Expr expr) {
    return new Rewriter(this, Rewriter.Depth.SCRIPT, List.of()).rewrite(expr);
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
