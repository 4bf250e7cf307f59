package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Access;
import dev.tenet.internal.dsl.model.Bound;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Reversal;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the ordered index that one search of the schema needs, and the one that leads back from
 * what it finds.
 */
final class IndexInference {
  /** An index, with the ties that it takes. */
  private record Choice(
      Ordering index, List<Tie> equal, List<Tie> bounds, List<Boolean> descending) {}

  private final Rewriter rewriter;
  private final Expr.Comprehension items;
  private final Selection selection;
  private final List<Tie> equal;
  private final List<Tie> bounds;

  IndexInference(Rewriter rewriter, Expr.Comprehension items, Selection selection) {
    this.rewriter = rewriter;
    this.items = items;
    this.selection = selection;
    equal = selection.equalities();
    bounds = selection.bounds();
  }

  /** Null where walking the source, or an index of equal values, does as well. */
  Expr.@Nullable Search search(Purpose purpose, Supplier<Expr> plainSource) {
    List<Expr.SortKey> keys =
        purpose.takesTheStart() && isFirstVariable() ? keysToServe() : List.of();
    boolean narrowsACollection =
        selection.holder() != null && equal.stream().anyMatch(tie -> tie.from() != null);
    boolean skips =
        !selection.own.isEmpty()
            && rewriter.allows(Rewriter.Depth.WATCHED)
            && (equal.isEmpty() || selection.holder() != null || purpose.takesTheStart());
    if (bounds.isEmpty() && keys.isEmpty() && !narrowsACollection && !skips) {
      return null;
    }
    boolean nearest =
        purpose.fold() == Op.FIRST
            && bounds.size() == 1
            && !keys.isEmpty()
            && keys.get(0).descending() == bounds.get(0).op().isUpperLimit()
            && selection.isCoveredBy(selection.ties, selection.own);
    Expr.Search search = search(choose(keys, null), nearest, plainSource);
    boolean narrow =
        equal.stream().anyMatch(tie -> tie.from() != null && !tie.inner().type().isObject())
            || bounds.stream().map(tie -> tie.op().isUpperLimit()).distinct().count() == 2;
    boolean stopsEarly =
        (purpose.quantifier() != null
                || (purpose.takesTheStart() && keys.isEmpty() == items.sortKeys().isEmpty()))
            && !selection.leavesATest();
    if (!narrow && !stopsEarly) {
      rewriter.plan.wideSearches().add(search);
    }
    return search;
  }

  /** Null unless one range holds just the elements, and each contributes a value of its own. */
  @Nullable Expr fold(Op op, Type type, Expr written, Supplier<Expr> plainSource) {
    Expr term =
        op == Op.COUNT || items.element().equals(new Expr.Local(selection.member))
            ? null
            : items.element();
    boolean oneRange =
        bounds.stream().allMatch(tie -> sameField(tie.inner(), bounds.get(0).inner()))
            && (op != Op.LIST || bounds.isEmpty());
    List<Expr.SortKey> keys = items.sortKeys().isEmpty() ? List.of() : keysToServe();
    if (!oneRange
        || !selection.isCoveredBy(selection.ties, selection.own)
        || keys.size() < items.sortKeys().size()
        || keys.stream().anyMatch(Expr.SortKey::descending)
        || (term != null && !(isOwn(term) && rewriter.plan.safety.isSettled(term)))) {
      return null;
    }
    return new Expr.RangeFold(op, type, search(choose(keys, term), false, plainSource), written);
  }

  private boolean isFirstVariable() {
    return items.clauses().get(0).variable() == selection.member;
  }

  private boolean isOwn(Expr value) {
    return Set.of(selection.member).containsAll(Trees.freeVariables(value));
  }

  private boolean sameField(Expr a, Expr b) {
    return Signatures.of(a, selection.member).equals(Signatures.of(b, selection.member));
  }

  /**
   * The first sort keys, as far as they can be columns. Bounds on anything else narrow more than an
   * order does.
   */
  private List<Expr.SortKey> keysToServe() {
    List<Expr.SortKey> keys = items.sortKeys();
    return keys.isEmpty()
            || !selection.mayStopEarly()
            || !keys.stream().allMatch(key -> rewriter.plan.safety.cannotFail(key.key()))
            || !bounds.stream().allMatch(tie -> sameField(tie.inner(), keys.get(0).key()))
        ? List.of()
        : keys.stream()
            .takeWhile(key -> isOwn(key.key()) && Effects.of(key.key()).isEmpty())
            .toList();
  }

  private Choice choose(List<Expr.SortKey> keys, @Nullable Expr term) {
    List<Field> columns = new ArrayList<>(equal.stream().map(tie -> column(tie.inner())).toList());
    List<Tie> used = twoFields(bounds, tie -> tie.op().isUpperLimit(), tie -> column(tie.inner()));
    List<Field> ranged = used.stream().map(tie -> column(tie.inner())).distinct().toList();
    columns.addAll(
        keys.isEmpty()
            ? ranged.stream().limit(1).toList()
            : keys.stream().map(key -> column(key.key())).toList());
    Field measure =
        term != null
            ? rewriter.materialize(selection.member, term)
            : ranged.size() > 1 ? ranged.get(1) : null;
    Field where =
        selection.own.isEmpty()
            ? null
            : rewriter.materialize(selection.member, Condition.all(selection.own));
    Ordering index =
        new Ordering(selection.of, selection.elementsOf(), List.copyOf(columns), measure, where);
    rewriter.plan.add(
        index, selection.own.stream().map(condition -> condition.form(selection.member)).toList());
    return new Choice(index, equal, used, keys.stream().map(Expr.SortKey::descending).toList());
  }

  /**
   * The bounds on a column and on a measure, the column's first. Both directions of an overlap so
   * come to order by its start, and share one index.
   */
  private static <T> List<T> twoFields(
      List<T> all, Predicate<T> isUpper, Function<T, Field> fieldOf) {
    List<T> sorted =
        all.stream().sorted(Comparator.comparing(bound -> !isUpper.test(bound))).toList();
    List<Field> fields = sorted.stream().map(fieldOf).distinct().limit(2).toList();
    return sorted.stream().filter(bound -> fields.contains(fieldOf.apply(bound))).toList();
  }

  /**
   * An element that leaves a collection is looked for under the values that it had, and only a copy
   * still has those.
   */
  private Field column(Expr value) {
    return selection.elementsOf() != null && seeker() != null
        ? rewriter.copyOf(selection.member, value)
        : rewriter.materialize(selection.member, value);
  }

  private Expr.Search search(Choice choice, boolean nearest, Supplier<Expr> plainSource) {
    List<Expr> values =
        Stream.concat(
                Stream.ofNullable(selection.elementsOf() == null ? null : selection.holder()),
                choice.equal.stream().map(Tie::outer))
            .toList();
    Access access =
        new Access.Ranged(
                choice.index,
                values,
                choice.bounds.stream().map(tie -> tie.on(column(tie.inner()))).toList(),
                choice.descending)
            .map(rewriter::rewrite);
    Variable seeker = seeker();
    return seeker == null
        ? new Expr.Search(plainSource.get(), List.of(access), List.of(), null)
        : new Expr.Search(
            rewriter.rewrite(selection.source),
            List.of(access),
            List.of(),
            reversal(seeker, choice, values, nearest));
  }

  /**
   * The one object that all the search's values depend on, unless a member leads straight back to
   * it.
   */
  private @Nullable Variable seeker() {
    List<Expr> values =
        Stream.concat(
                Stream.ofNullable(selection.holder()), selection.ties.stream().map(Tie::outer))
            .toList();
    List<Variable> free =
        values.stream().flatMap(value -> Trees.freeVariables(value).stream()).distinct().toList();
    boolean straightBack =
        selection.holder() instanceof Expr.Local
            || equal.stream()
                .anyMatch(
                    tie ->
                        tie.outer() instanceof Expr.Local
                            && tie.inner() instanceof Expr.Read link
                            && link.target() instanceof Expr.Local
                            && !link.field().isDerived());
    boolean narrows =
        selection.ties.stream()
            .anyMatch(tie -> tie.from() != null && !Trees.freeVariables(tie.outer()).isEmpty());
    return !rewriter.allows(Rewriter.Depth.WATCHED)
            || free.size() != 1
            || straightBack
            || !narrows
            || values.stream().anyMatch(value -> !Effects.of(value).isEmpty())
        ? null
        : rewriter.objectVariable(new Expr.Local(free.get(0)));
  }

  private Reversal reversal(Variable seeker, Choice choice, List<Expr> values, boolean nearest) {
    List<Field> columns =
        new ArrayList<>(values.stream().map(value -> rewriter.materialize(seeker, value)).toList());
    List<Bound<Field>> turned =
        twoFields(
            choice.bounds.stream()
                .map(
                    tie ->
                        new Bound<>(
                            rewriter.materialize(seeker, Tie.unwidened(tie.outer())),
                            tie.op().swapped(),
                            column(tie.inner()),
                            tie.orNull()))
                .toList(),
            bound -> bound.op().isUpperLimit(),
            Bound::field);
    List<Field> ranged = turned.stream().map(Bound::field).distinct().toList();
    ranged.stream().limit(1).forEach(columns::add);
    Ordering seekers =
        rewriter.plan.serving(
            new Ordering(
                (ClassDef) seeker.type(),
                null,
                List.copyOf(columns),
                ranged.size() > 1 ? ranged.get(1) : null,
                null));
    return new Reversal(
        seeker, seekers, choice.index, values.size(), turned, selection.holder() != null, nearest);
  }
}
