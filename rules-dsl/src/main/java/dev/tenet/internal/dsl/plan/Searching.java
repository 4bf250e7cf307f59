package dev.tenet.internal.dsl.plan;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Narrows the sources of comprehensions to what their filters may let through. */
record Searching(Rewriter rewriter) {
  private static final Set<Op> RANGE_FOLDS = Set.of(Op.COUNT, Op.SUM, Op.MIN, Op.MAX);

  Expr.Comprehension comprehension(Expr.Comprehension written, Purpose purpose) {
    Expr.Comprehension items = rewriter.respelling.flattened(written);
    List<Expr.Clause> clauses = new ArrayList<>();
    for (Expr.Clause clause : items.clauses()) {
      Variable variable = clause.variable();
      Expr source = clause.value();
      clauses.add(
          new Expr.Clause(
              variable,
              variable == null
                  ? rewriter.rewrite(source)
                  : source(items, clauses.size(), purpose)));
      if (variable != null
          && variable.type() instanceof ClassDef
          && (source instanceof Expr.Extent
              || (source instanceof Expr.Read read && !read.field().isDerived()))) {
        rewriter.alwaysHoldsAnObject(variable);
      }
    }
    return new Expr.Comprehension(
        rewriter.rewrite(items.element()),
        clauses,
        items.sortKeys().stream()
            .map(key -> new Expr.SortKey(rewriter.rewrite(key.key()), key.descending()))
            .toList());
  }

  private Expr source(Expr.Comprehension items, int generator, Purpose purpose) {
    Selection selection = select(items, generator, purpose);
    Expr search =
        selection == null
            ? null
            : rewriter.allows(Rewriter.Depth.INDEXED)
                ? new IndexInference(rewriter, items, selection)
                    .search(purpose, () -> plainSource(items, generator, purpose))
                : new IndexChoice(rewriter, items, selection).search();
    return search != null ? search : plainSource(items, generator, purpose);
  }

  private @Nullable Selection select(Expr.Comprehension items, int generator, Purpose purpose) {
    boolean script = !rewriter.allows(Rewriter.Depth.INDEXED);
    Selection selection =
        Selection.of(items, generator, purpose.quantifier(), rewriter.plan.safety, script);
    // A field is kept for each of these, and would not follow the clock.
    return selection == null
            || script
            || Stream.concat(
                    selection.own.stream().map(Condition::expr),
                    selection.ties.stream().map(Tie::inner))
                .allMatch(value -> Effects.of(value).isEmpty())
        ? selection
        : null;
  }

  /**
   * A fold that is read off an index, or null. Unless {@code evenWithoutBounds}, a running
   * aggregate is left to do what it can.
   */
  @Nullable Expr fold(Expr expr, boolean evenWithoutBounds) {
    if (!rewriter.aggregates
        || !(expr instanceof Expr.Apply fold)
        || !RANGE_FOLDS.contains(fold.op())
        || !(fold.argument(0) instanceof Expr.Comprehension written)
        || !written.sortKeys().isEmpty()) {
      return null;
    }
    Expr.Comprehension items = rewriter.respelling.flattened(written);
    Selection selection = select(items, 0, Purpose.WALK);
    if (selection == null
        || (fold.op() == Op.COUNT && !rewriter.plan.safety.cannotFail(items.element()))) {
      return null;
    } else if (!rewriter.allows(Rewriter.Depth.INDEXED)) {
      return new IndexChoice(rewriter, items, selection).fold(fold.op(), fold.type(), expr);
    }
    return selection.bounds().isEmpty()
            && !(evenWithoutBounds && selection.ties.stream().anyMatch(tie -> tie.from() != null))
        ? null
        : new IndexInference(rewriter, items, selection)
            .fold(fold.op(), fold.type(), expr, () -> plainSource(items, 0, Purpose.WALK));
  }

  /** A list that is a slice of an index, and so costs the same at any length; or null. */
  @Nullable Expr list(Expr expr) {
    Expr.Comprehension items =
        expr instanceof Expr.Comprehension written ? rewriter.respelling.flattened(written) : null;
    Selection selection =
        items == null || !rewriter.allows(Rewriter.Depth.MAINTAINED)
            ? null
            : select(items, 0, Purpose.WALK);
    return items == null || selection == null
        ? null
        : new IndexInference(rewriter, items, selection)
            .fold(Op.LIST, expr.type(), expr, () -> plainSource(items, 0, Purpose.WALK));
  }

  /**
   * The source, narrowed by one equality if it is a class. The equality itself stays, so this may
   * find too much.
   */
  private Expr plainSource(Expr.Comprehension items, int generator, Purpose purpose) {
    Expr.Clause clause = items.clauses().get(generator);
    if (!(clause.value() instanceof Expr.Extent extent)
        || !rewriter.allows(Rewriter.Depth.INDEXED)) {
      return rewriter.rewrite(clause.value());
    }
    Comprehensions.Equality equality =
        Comprehensions.equalities(items, generator, purpose.quantifier(), rewriter.plan.safety)
            .stream()
            .findFirst()
            .orElse(null);
    if (equality != null) {
      Field field = rewriter.materialize(requireNonNull(clause.variable()), equality.inner());
      if (!field.isDerived()
          && field.type() instanceof ClassDef
          && rewriter.objectVariable(equality.outer()) != null) {
        return new Expr.Matching(
            extent.of(), field, equality.outer(), new Expr.Anchor(equality.outer(), List.of()));
      }
      rewriter.plan.searches().add(new Plan.Search(extent.of(), field));
      return new Expr.Matching(
          extent.of(),
          field,
          rewriter.rewrite(equality.outer()),
          rewriter.anchor(List.of(equality.outer())));
    }
    return extent;
  }
}
