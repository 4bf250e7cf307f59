package dev.tenet.internal.dsl.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Plan;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Warns where a write to one of a group has to visit all the others: the elements of a collection,
 * siblings, or the activations on an object.
 */
record GroupWarnings(Plan plan, Catchments catchments, Member member) {
  /** These need not go over the collection that they are given. */
  static final Set<Op> AT_ONCE =
      Set.of(Op.COUNT, Op.FIRST, Op.LAST, Op.AT, Op.IN, Op.ENTRY, Op.HAS_KEY, Op.KEYS, Op.VALUES);

  /** These go over a list of holidays, which does not grow with the data. */
  private static final Set<Op> CALENDAR = Set.of(Op.PLUS_BUSINESS_DAYS, Op.BUSINESS_DAYS);

  private static final Set<Op> PASSING_ON = Set.of(Op.IF, Op.COALESCE);
  private static final Set<Op> ORDERS = Set.of(Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST);
  private static final String WALK_HINT =
      "join comparisons of the element's own values with 'and', or aggregate a value that depends on the element alone";

  /**
   * Takes all parts of the planned expression, and the catchments of those that are followed; the
   * member's own comes first.
   */
  Stream<Warning> find(List<Expr> parts, List<Catchment> involved) {
    Stream<Warning> walks =
        parts.stream()
            .filter(part -> !takesHolidays(part, parts))
            .flatMap(this::walked)
            .map(this::walk)
            .sorted(Comparator.comparing(Warning::note));
    return involved.get(0).watches().isEmpty()
        ? walks
        : Stream.of(walks, siblings(involved), groups(parts), activations(parts))
            .flatMap(found -> found)
            .sorted(Comparator.comparing(Warning::note));
  }

  /** Whether it is such a call, or converts an argument for one. */
  private static boolean takesHolidays(Expr part, List<Expr> parts) {
    return part instanceof Expr.Apply apply
        && (CALENDAR.contains(apply.op())
            || (apply.op() == Op.CONVERT
                && apply.type().isCollection()
                && parts.stream()
                    .anyMatch(
                        other ->
                            other instanceof Expr.Apply call
                                && CALENDAR.contains(call.op())
                                && call.arguments().contains(apply))));
  }

  /** The collections that this part goes over. */
  private Stream<Expr> walked(Expr part) {
    Stream<Expr> sources =
        part instanceof Expr.Comprehension items
            ? items.clauses().stream()
                .filter(clause -> clause.variable() != null)
                .map(Expr.Clause::value)
            : part instanceof Expr.Apply apply
                    && !AT_ONCE.contains(apply.op())
                    && !PASSING_ON.contains(apply.op())
                ? apply.arguments().stream()
                : Stream.empty();
    return sources
        .map(
            source ->
                source instanceof Expr.Apply list
                        && (list.op() == Op.KEYS || list.op() == Op.VALUES)
                    ? list.argument(0)
                    : source)
        .map(
            source ->
                source instanceof Expr.Search search && plan.wideSearches().contains(search)
                    ? search.source()
                    : source)
        .filter(
            source ->
                (source instanceof Expr.Read && source.type().hasRows())
                    || (source instanceof Expr.Matching search
                        && search.field().type().isObject()));
  }

  private Warning walk(Expr source) {
    String message =
        member
            + " goes over "
            + (source instanceof Expr.Read read
                ? "all of " + read.target().type() + "." + read.field()
                : "a whole group of " + source.type().elementOrSelf() + " objects")
            + " on each write that concerns it";
    return source.type().holdsObjects()
        ? Warning.of(member, message, WALK_HINT)
        : Warning.noteOn(member, message, "that is fine while it has few values");
  }

  private Stream<Warning> siblings(List<Catchment> involved) {
    return involved.stream()
        .flatMap(catchment -> catchment.watches().stream())
        .filter(
            watch ->
                watch.field() != null
                    && watch.field().type() != Scalar.BOOL
                    && fansOut(watch)
                    && followsOwner(watch.field(), new HashSet<>()))
        .map(
            watch ->
                Warning.of(
                    member,
                    member
                        + " is evaluated again for every "
                        + member.owner()
                        + " of one "
                        + watch.type()
                        + " when one of them changes",
                    member instanceof Derived
                        ? "give it 'stored: false', or declare it on " + watch.type()
                        : "state it once, on " + watch.type()));
  }

  private static boolean fansOut(Watch watch) {
    return watch.reach().allWays(Way.Same.class::isInstance).stream()
        .anyMatch(
            way ->
                way instanceof Way.Holders holders
                    && !holders.field().type().isCollection()
                    && (holders.field().inverse() == null
                        || holders.field().inverse().type().isCollection()));
  }

  /** Whether a field is made of many objects of the member's class. */
  private boolean followsOwner(Field field, Set<Field> seen) {
    if (!field.isDerived()) {
      return field.type().isCollection()
          && field.type().elementOrSelf() instanceof ClassDef type
          && type.overlaps(member.owner());
    }
    return seen.add(field)
        && plan.derivations().stream()
            .filter(derivation -> derivation.field() == field)
            .flatMap(derivation -> catchments.of(derivation).watches().stream())
            .anyMatch(
                watch ->
                    watch.field() == null
                        ? watch.type().overlaps(member.owner())
                            && watch.reach().ways().stream().anyMatch(Way.Target.class::isInstance)
                        : followsOwner(watch.field(), seen));
  }

  private Stream<Warning> groups(List<Expr> parts) {
    return parts.stream()
        .filter(
            part ->
                part instanceof Expr.Tally tally
                    && tally.aggregate().key() != null
                    && tally.aggregate().key() == tally.aggregate().link()
                    && requireNonNull(tally.aggregate().member()).overlaps(member.owner()))
        .map(
            part ->
                Warning.noteOn(
                    member,
                    member
                        + " is evaluated again for every "
                        + member.owner()
                        + " with the same value when one of them changes",
                    "if such groups are large, make the group an object and state it there"));
  }

  private Stream<Warning> activations(List<Expr> parts) {
    List<Variable> parameters =
        member instanceof Reaction trigger
            ? trigger.parameters().stream()
                .filter(parameter -> !parameter.type().holdsObjects())
                .toList()
            : List.of();
    List<Expr> served =
        parts.stream()
            .filter(Expr.Threshold.class::isInstance)
            .map(part -> ((Expr.Threshold) part).comparison())
            .toList();
    return parts.stream()
        .filter(
            part ->
                part instanceof Expr.Apply order
                    && ORDERS.contains(order.op())
                    && !served.contains(part)
                    && !Collections.disjoint(Trees.freeVariables(part), parameters))
        .map(
            part ->
                Warning.noteOn(
                    member,
                    member + " tests every activation on an object when what it reads changes",
                    "if there are thousands, compare one attribute with one parameter, as in 'price < level'"));
  }
}
