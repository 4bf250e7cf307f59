package dev.tenet.internal.dsl.plan;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a fold into an aggregate that is adjusted by the difference. That works when what each
 * member contributes depends on that member alone, so that it can be a field of the member.
 */
final class Aggregator {
  private static final Set<Op> FOLDS =
      Set.of(Op.COUNT, Op.SUM, Op.MIN, Op.MAX, Op.ALL, Op.ANY, Op.DISTINCT);

  private final Rewriter rewriter;
  private final Plan plan;

  Aggregator(Rewriter rewriter) {
    this.rewriter = rewriter;
    this.plan = rewriter.plan;
  }

  /** An expression that reads running results instead, or null if it has to be recounted. */
  @Nullable Expr rewrite(Expr expr) {
    if (expr instanceof Expr.Apply apply && apply.op() == Op.AVG) {
      return average(apply);
    }
    Expr.Tally tally = tally(expr);
    return tally == null
        ? null
        : rewriter.allows(Rewriter.Depth.MAINTAINED)
            ? read(tally)
            : new Expr.Tally(rewriter.rewrite(tally.holder()), tally.aggregate(), expr);
  }

  private @Nullable Expr average(Expr.Apply average) {
    Expr.Comprehension items = asComprehension(average.argument(0));
    if (items == null) {
      return null;
    }
    Expr element = items.element();
    Expr widened =
        element.type().equals(average.type())
            ? element
            : new Expr.Apply(Op.CONVERT, average.type(), element);
    List<Expr.Clause> known = new ArrayList<>(items.clauses());
    known.add(
        new Expr.Clause(
            null, new Expr.Apply(Op.NOT_EQUAL, Scalar.BOOL, element, Expr.Constant.NULL)));
    Expr counting =
        new Expr.Apply(Op.COUNT, Scalar.INT, new Expr.Comprehension(element, known, List.of()));
    Expr count =
        Optional.ofNullable(new Searching(rewriter).fold(counting, false))
            .orElseGet(() -> rewrite(counting));
    if (count == null) {
      return null;
    }
    Expr sum =
        rewriter.rewrite(
            new Expr.Apply(
                Op.SUM,
                average.type(),
                new Expr.Comprehension(widened, items.clauses(), List.of())));
    Expr divisor =
        average.type() == Scalar.DURATION
            ? count
            : new Expr.Apply(Op.CONVERT, average.type(), count);
    return new Expr.Apply(
        Op.IF,
        average.type(),
        new Expr.Apply(Op.EQUAL, Scalar.BOOL, count, new Expr.Constant(0L, Scalar.INT)),
        Expr.Constant.NULL,
        new Expr.Apply(Op.DIVIDE, average.type(), sum, divisor));
  }

  /** Gives the result a field of its own, so that readers hear only of real changes. */
  Expr read(Expr.Tally tally) {
    Aggregate aggregate = tally.aggregate();
    Variable self = new Variable("holder", aggregate.holder());
    Expr holder = new Expr.Local(self);
    Field field = plan.addHidden(new Formula(self, new Expr.Tally(holder, aggregate)));
    if (tally.holder() instanceof Expr.Root || rewriter.objectVariable(tally.holder()) != null) {
      return new Expr.Read(tally.holder(), field);
    }
    Expr empty =
        new Expr.Apply(
            aggregate.op() == Op.DISTINCT ? Op.COUNT : aggregate.op(),
            aggregate.type(),
            new Expr.Apply(Op.LIST, CollectionType.listOf(aggregate.type())));
    return new Expr.Let(
        self,
        rewriter.rewrite(tally.holder()),
        new Expr.Apply(
            Op.IF,
            aggregate.type(),
            new Expr.Apply(Op.EQUAL, Scalar.BOOL, holder, Expr.Constant.NULL),
            empty,
            new Expr.Read(holder, field)));
  }

  Expr.@Nullable Tally tally(Expr written) {
    boolean countsValues =
        written instanceof Expr.Apply count
            && count.op() == Op.COUNT
            && count.argument(0) instanceof Expr.Apply inner
            && inner.op() == Op.DISTINCT;
    Expr expr =
        countsValues
            ? new Expr.Apply(
                Op.DISTINCT,
                Scalar.INT,
                ((Expr.Apply) ((Expr.Apply) written).argument(0)).argument(0))
            : written;
    if (!(expr instanceof Expr.Apply fold)
        || !FOLDS.contains(fold.op())
        || fold.type().isCollection()
        || !Effects.of(expr).isEmpty()
        || !(rewriter.allows(Rewriter.Depth.MAINTAINED) || plan.safety.isSettled(expr))) {
      return null;
    }
    // The size of a stored collection or an extent is known anyway.
    Expr.Comprehension items =
        fold.op() == Op.COUNT && !(fold.argument(0) instanceof Expr.Comprehension)
            ? null
            : asComprehension(fold.argument(0));
    Expr term = items == null ? null : term(fold, items);
    if (items == null || term == null) {
      return null;
    }
    Variable member = requireNonNull(items.clauses().get(0).variable());
    Expr source = items.clauses().get(0).value();
    if (source instanceof Expr.Read read && !read.field().isDerived()) {
      return overCollection(fold, read, member, term);
    }
    // An object that is a key would count as a member too.
    if (source instanceof Expr.Apply values
        && values.op() == Op.VALUES
        && values.argument(0) instanceof Expr.Read read
        && !read.field().isDerived()
        && !((MapType) read.type()).key().isObject()) {
      return overCollection(fold, read, member, term);
    }
    if (!(source instanceof Expr.Extent)) {
      return null;
    }
    List<Comprehensions.Equality> equalities =
        Comprehensions.equalities(
            items, 0, fold.op() == Op.ANY || fold.op() == Op.ALL ? fold.op() : null, plan.safety);
    for (Comprehensions.Equality equality : equalities) {
      if (rewriter.holderVariable(equality.outer()) != null
          && equality.inner() instanceof Expr.Read link
          && !link.field().isDerived()
          && link.target() instanceof Expr.Local) {
        return add(
            fold,
            Aggregate.Source.REFERRERS,
            equality.outer(),
            link.field(),
            member,
            throughLink(term, equality.outer(), member, link.field()));
      }
    }
    Expr.Tally overall =
        add(fold, Aggregate.Source.EXTENT, new Expr.Root(plan.schema().root()), null, member, term);
    return overall != null ? overall : new Grouping(rewriter, equalities).tally(fold, member, term);
  }

  private Expr.@Nullable Tally overCollection(
      Expr.Apply fold, Expr.Read collection, Variable member, Expr term) {
    Field field = collection.field();
    Field inverse = field.inverse();
    Expr closed =
        inverse == null || inverse.type().isCollection()
            ? term
            : throughLink(term, collection.target(), member, inverse);
    return add(
        fold,
        field.isMirror() ? Aggregate.Source.REFERRERS : Aggregate.Source.ELEMENTS,
        collection.target(),
        field.isMirror() ? inverse : field,
        member,
        closed);
  }

  /** A member that points to its one holder can read the holder's values for itself. */
  private static Expr throughLink(Expr term, Expr holder, Variable member, Field link) {
    if (holder instanceof Expr.Local local
        && Trees.freeVariables(term).contains(local.variable())) {
      Expr back = new Expr.Read(new Expr.Local(member), link);
      return Trees.substitute(
          term,
          holder,
          back.type().equals(holder.type()) ? back : new Expr.Apply(Op.CAST, holder.type(), back));
    }
    return term;
  }

  private Expr.@Nullable Tally add(
      Expr.Apply fold,
      Aggregate.Source source,
      Expr holder,
      @Nullable Field link,
      Variable member,
      Expr term) {
    ClassDef memberClass = member.type() instanceof ClassDef type ? type : null;
    boolean closed =
        memberClass == null
            ? (fold.op() == Op.DISTINCT
                ? term instanceof Expr.Apply one
                    && one.op() == Op.LIST
                    && one.argument(0).equals(new Expr.Local(member))
                : term.equals(new Expr.Local(member)))
            : Set.of(member).containsAll(Trees.freeVariables(term));
    if (!closed || !(holder.type() instanceof ClassDef holderClass)) {
      return null;
    }
    Field termField = memberClass == null ? null : rewriter.materialize(member, term);
    Aggregate aggregate =
        new Aggregate(
            plan.aggregates().size(),
            running(fold),
            fold.type(),
            source,
            holderClass,
            link,
            memberClass,
            termField,
            null);
    plan.aggregates().add(aggregate);
    return new Expr.Tally(holder, aggregate);
  }

  static Op running(Expr.Apply fold) {
    return fold.op() == Op.COUNT ? Op.SUM : fold.op();
  }

  /** What one member of the first generator contributes. Later generators become an inner fold. */
  private static @Nullable Expr term(Expr.Apply fold, Expr.Comprehension items) {
    List<Expr.Clause> clauses = items.clauses();
    int next = 1;
    while (next < clauses.size() && clauses.get(next).variable() == null) {
      next++;
    }
    Expr term = fold.op() == Op.COUNT ? new Expr.Constant(1L, Scalar.INT) : items.element();
    if (fold.op() == Op.DISTINCT) {
      term =
          next < clauses.size()
              ? new Expr.Comprehension(term, clauses.subList(next, clauses.size()), List.of())
              : new Expr.Apply(Op.LIST, items.type(), term);
    } else if (next < clauses.size()) {
      if (fold.op() == Op.SUM && fold.type() == Scalar.DOUBLE) {
        // Inner sums would each be rounded, and then differ from a recount.
        return null;
      }
      Expr.Clause inner = clauses.get(next);
      boolean plainCount = fold.op() == Op.COUNT && next == clauses.size() - 1;
      term =
          new Expr.Apply(
              fold.op(),
              fold.type(),
              plainCount
                  ? inner.value()
                  : new Expr.Comprehension(
                      items.element(), clauses.subList(next, clauses.size()), List.of()));
    }
    Expr neutral =
        fold.op() == Op.ALL || fold.op() == Op.ANY
            ? new Expr.Constant(fold.op() == Op.ALL, Scalar.BOOL)
            : new Expr.Constant(null, term.type());
    for (int filter = next - 1; filter > 0; filter--) {
      term =
          new Expr.Apply(
              Op.IF,
              fold.op() == Op.DISTINCT ? term.type() : fold.type(),
              clauses.get(filter).value(),
              term,
              neutral);
    }
    return term;
  }

  private Expr.@Nullable Comprehension asComprehension(Expr items) {
    if (items instanceof Expr.Comprehension comprehension) {
      return comprehension.sortKeys().isEmpty()
          ? rewriter.respelling.flattened(comprehension)
          : null;
    }
    Variable each = new Variable("each", items.type().elementOrSelf());
    return rewriter.respelling.flattened(
        new Expr.Comprehension(
            new Expr.Local(each), List.of(new Expr.Clause(each, items)), List.of()));
  }
}
