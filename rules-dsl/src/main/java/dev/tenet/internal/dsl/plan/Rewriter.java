package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites one expression. */
final class Rewriter {
  /**
   * How much may be added to the schema for the expression's sake. Each includes those before it.
   */
  enum Depth {
    /** Nothing. */
    SCRIPT,
    /** Indexes for its searches. */
    INDEXED,
    /** The way back from what its searches find. */
    WATCHED,
    /** Running aggregates. */
    MAINTAINED
  }

  final Plan plan;
  private final Depth depth;
  private final Set<Variable> objects;

  /** Each of the {@code objects} always holds an object, so it can carry hidden fields. */
  Rewriter(Plan plan, Depth depth, Collection<Variable> objects) {
    this.plan = plan;
    this.depth = depth;
    this.objects = new HashSet<>(objects);
  }

  boolean allows(Depth needed) {
    return depth.compareTo(needed) >= 0;
  }

  /** The variable that the expression is, if that always holds an object. */
  @Nullable Variable objectVariable(Expr expr) {
    return expr instanceof Expr.Local local && objects.contains(local.variable())
        ? local.variable()
        : null;
  }

  /**
   * Rewrites the whole definition of a field, which can be an aggregate's result with no field
   * between.
   */
  Formula formula(Variable self, Expr value) {
    Expr.Tally tally = allows(Depth.MAINTAINED) ? new Aggregator(this).tally(value) : null;
    return new Formula(
        self,
        tally == null
            ? rewrite(value)
            : objectVariable(tally.holder()) == self ? tally : new Aggregator(this).read(tally));
  }

  /** A field of {@code owner} that always has the value, which depends on that variable alone. */
  Field materialize(Variable owner, Expr value) {
    if (value instanceof Expr.Read read
        && read.target().equals(new Expr.Local(owner))
        && plan.isStored(read.field())) {
      return read.field();
    }
    return plan.addHidden(
        new Rewriter(plan, Depth.MAINTAINED, List.of(owner)).formula(owner, value));
  }

  Expr rewrite(Expr expr) {
    Expr aggregated = allows(Depth.MAINTAINED) ? new Aggregator(this).rewrite(expr) : null;
    if (aggregated != null) {
      return aggregated;
    }
    if (expr instanceof Expr.Apply apply
        && (apply.op() == Op.ANY || apply.op() == Op.ALL)
        && apply.argument(0) instanceof Expr.Comprehension items) {
      return new Expr.Apply(apply.op(), apply.type(), comprehension(items, apply.op()));
    }
    if (expr instanceof Expr.Comprehension items) {
      return comprehension(items, null);
    }
    if (expr instanceof Expr.Lookup lookup) {
      return new Expr.Lookup(
          lookup.type(),
          lookup.key(),
          lookup.values().stream().map(this::rewrite).toList(),
          anchor(lookup.values()));
    }
    if (expr instanceof Expr.Unique unique && unique.where() != null) {
      List<Field> fields = new ArrayList<>(unique.fields());
      fields.add(
          materialize(
              unique.where().self(),
              new Expr.Apply(
                  Op.IF,
                  Scalar.BOOL,
                  unique.where().value(),
                  Expr.Constant.TRUE,
                  Expr.Constant.NULL)));
      return new Expr.Unique(unique.target(), unique.among(), fields, null);
    }
    return Trees.mapChildren(expr, this::rewrite);
  }

  private Expr comprehension(Expr.Comprehension written, @Nullable Op quantifier) {
    Expr.Comprehension items = Comprehensions.inlineViews(written);
    List<Expr.Clause> clauses = new ArrayList<>();
    for (Expr.Clause clause : items.clauses()) {
      Variable variable = clause.variable();
      Expr source = clause.value();
      Expr search =
          variable != null && source instanceof Expr.Extent extent
              ? search(
                  variable,
                  extent,
                  Comprehensions.equalities(
                      items, clauses.size(), quantifier, new SearchSafety(plan.schema())))
              : null;
      clauses.add(new Expr.Clause(variable, search != null ? search : rewrite(source)));
      if (variable != null
          && variable.type() instanceof ClassDef
          && (source instanceof Expr.Extent
              || (source instanceof Expr.Read read && !read.field().isDerived()))) {
        objects.add(variable);
      }
    }
    return new Expr.Comprehension(
        rewrite(items.element()),
        clauses,
        items.sortKeys().stream()
            .map(key -> new Expr.SortKey(rewrite(key.key()), key.descending()))
            .toList());
  }

  /** Narrows an extent by an equality. The equality itself stays, so this may find too much. */
  private @Nullable Expr search(
      Variable variable, Expr.Extent extent, List<Comprehensions.Equality> equalities) {
    for (Comprehensions.Equality equality : equalities) {
      boolean plain =
          equality.inner() instanceof Expr.Read read
              && read.target() instanceof Expr.Local
              && plan.isStored(read.field());
      if (!plain && !allows(Depth.INDEXED)) {
        continue;
      }
      Field field =
          plain ? ((Expr.Read) equality.inner()).field() : materialize(variable, equality.inner());
      if (!field.isDerived()
          && field.type() instanceof ClassDef
          && objectVariable(equality.outer()) != null) {
        return new Expr.Matching(
            extent.of(), field, equality.outer(), new Expr.Anchor(equality.outer(), List.of()));
      }
      if (allows(Depth.INDEXED)) {
        plan.searches().add(new Plan.Search(extent.of(), field));
      }
      return new Expr.Matching(
          extent.of(), field, equality.outer(), anchor(List.of(equality.outer())));
    }
    return null;
  }

  /** Keeps a search's values as fields of the one object that they depend on, if there is one. */
  private Expr.@Nullable Anchor anchor(List<Expr> values) {
    if (!allows(Depth.WATCHED) || values.stream().anyMatch(value -> !Effects.of(value).isEmpty())) {
      return null;
    }
    Set<Variable> free = new HashSet<>();
    values.forEach(value -> free.addAll(Trees.freeVariables(value)));
    if (free.size() > 1 || !objects.containsAll(free)) {
      return null;
    }
    ClassDef root = plan.schema().root();
    Variable owner = free.isEmpty() ? new Variable("root", root) : free.iterator().next();
    return new Expr.Anchor(
        free.isEmpty() ? new Expr.Root(root) : new Expr.Local(owner),
        values.stream().map(value -> materialize(owner, value)).toList());
  }
}
