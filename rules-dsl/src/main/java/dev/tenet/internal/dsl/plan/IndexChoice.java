package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Access;
import dev.tenet.internal.dsl.model.Bound;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the indexes that can serve one search of the application's. It adds none. */
final class IndexChoice {
  /**
   * An access through an ordered index, and whether that finds just what the filters let through.
   */
  private record Fit(Access.Ranged access, boolean exact) {}

  private final Rewriter rewriter;
  private final Plan plan;
  private final Expr.Comprehension items;
  private final Selection selection;

  IndexChoice(Rewriter rewriter, Expr.Comprehension items, Selection selection) {
    this.rewriter = rewriter;
    this.plan = rewriter.plan;
    this.items = items;
    this.selection = selection;
  }

  Expr.@Nullable Search search() {
    List<Access> options = options(selection.equalities(), true);
    for (Tie tie : selection.ties) {
      if (tie.op() == Op.IN) {
        Expr.Local each =
            new Expr.Local(new Variable(Variable.UNNAMED, tie.outer().type().elementOrSelf()));
        List<Tie> equal = new ArrayList<>(selection.equalities());
        equal.add(new Tie(tie.inner(), Op.EQUAL, each, false, tie.from()));
        options(equal, false).stream()
            .filter(option -> option.values().contains(each))
            .forEach(option -> options.add(new Access.AnyOf(each.variable(), tie.outer(), option)));
      }
    }
    return options.isEmpty() ? null : search(options);
  }

  /** Null unless one range holds just the elements, with what each contributes. */
  @Nullable Expr fold(Op op, Type type, Expr written) {
    Field term = op == Op.COUNT ? null : fieldOf(items.element());
    for (Ordering index :
        op == Op.COUNT || (term != null && plan.safety.isQuiet(items.element()))
            ? plan.orderings()
            : Set.<Ordering>of()) {
      Fit fit = fit(index, selection.equalities(), false);
      if (fit != null && fit.exact && (op == Op.COUNT || index.measure() == term)) {
        return new Expr.RangeFold(op, type, search(List.of(fit.access)), written);
      }
    }
    return null;
  }

  private Expr.Search search(List<Access> options) {
    return new Expr.Search(
        rewriter.rewrite(selection.source),
        options.stream().map(option -> option.map(rewriter::rewrite)).toList(),
        selection.premises.stream().map(rewriter::rewrite).toList(),
        null);
  }

  private List<Access> options(List<Tie> equal, boolean maySort) {
    List<Access> options = new ArrayList<>();
    if (selection.holder() == null) {
      rewriter.hashings.stream()
          .map(index -> hashed(index, equal))
          .filter(Objects::nonNull)
          .forEach(options::add);
      for (Tie tie : equal) {
        Field field = fieldOf(tie.inner());
        if (field != null && !field.isDerived() && field.type() instanceof ClassDef) {
          options.add(new Access.Referring(field, tie.outer()));
        }
      }
    }
    plan.orderings().stream()
        .map(index -> fit(index, equal, maySort))
        .filter(Objects::nonNull)
        .forEach(fit -> options.add(fit.access));
    return options;
  }

  private @Nullable Access hashed(Hashing index, List<Tie> equal) {
    List<Expr> values = new ArrayList<>();
    for (Field field : index.fields()) {
      Tie tie = on(field, equal).findFirst().orElse(null);
      if (tie == null
          || !plan.safety.cannotFail(tie.inner())
          || (field.type() == Scalar.INT && tie.outer().type() == Scalar.DECIMAL)) {
        return null;
      }
      values.add(tie.outer());
    }
    return index.classes().containsAll(selection.of.descendants())
        ? new Access.Hashed(index, values)
        : null;
  }

  private @Nullable Fit fit(Ordering index, List<Tie> equal, boolean maySort) {
    List<Condition> tested = new ArrayList<>();
    for (Condition.Form needed : plan.conditionsOf(index)) {
      List<Condition> implying =
          selection.own.stream().filter(own -> own.form(selection.member).implies(needed)).toList();
      if (implying.isEmpty()) {
        return null;
      }
      tested.addAll(needed.nullPasses() ? List.of() : implying);
    }
    List<Tie> used = new ArrayList<>();
    index.columns().stream()
        .map(column -> on(column, equal).findFirst())
        .takeWhile(Optional::isPresent)
        .forEach(tie -> used.add(tie.orElseThrow()));
    if (!selection.of.isA(index.of())
        || index.elementsOf() != selection.elementsOf()
        || !equal.stream().filter(tie -> tie.from() == null).allMatch(used::contains)) {
      return null;
    }
    List<Expr> values =
        Stream.concat(
                Stream.ofNullable(index.owners() == 0 ? null : selection.holder()),
                used.stream().map(Tie::outer))
            .toList();
    List<Field> rest = index.columns().subList(used.size(), index.columns().size());
    List<Bound<Expr>> bounds = new ArrayList<>();
    if (!rest.isEmpty()) {
      on(rest.get(0), selection.bounds())
          .forEach(
              tie -> {
                used.add(tie);
                bounds.add(tie.on(rest.get(0)));
              });
    }
    List<Boolean> descending = maySort ? directions(rest) : List.of();
    boolean exact = index.of() == selection.of && selection.isCoveredBy(used, tested);
    Field measure = index.measure();
    if (measure != null
        && descending.isEmpty()
        && !exact
        && !rest.isEmpty()
        && measure != rest.get(0)) {
      on(measure, selection.bounds())
          .filter(Tie::isOrder)
          .forEach(tie -> bounds.add(tie.on(measure)));
    }
    boolean helps =
        index.where() != null
            || !bounds.isEmpty()
            || !descending.isEmpty()
            || used.stream().anyMatch(tie -> tie.from() != null);
    return helps ? new Fit(new Access.Ranged(index, values, bounds, descending), exact) : null;
  }

  /** The directions of the first sort keys, as far as they are these columns. */
  private List<Boolean> directions(List<Field> columns) {
    List<Boolean> descending = new ArrayList<>();
    List<Expr.SortKey> keys = items.sortKeys();
    boolean mayOrder =
        items.clauses().get(0).variable() == selection.member && selection.mayStopEarly();
    for (int i = 0;
        mayOrder
            && i < Math.min(keys.size(), columns.size())
            && fieldOf(keys.get(i).key()) == columns.get(i)
            && plan.safety.isQuiet(keys.get(i).key());
        i++) {
      descending.add(keys.get(i).descending());
    }
    return keys.stream().skip(descending.size()).allMatch(key -> plan.safety.cannotFail(key.key()))
        ? descending
        : List.of();
  }

  private Stream<Tie> on(Field field, List<Tie> ties) {
    return ties.stream()
        .filter(
            tie ->
                fieldOf(tie.inner()) == field || plan.isCopy(field, selection.member, tie.inner()));
  }

  private @Nullable Field fieldOf(Expr value) {
    return plan.fieldWith(selection.member, value);
  }
}
