package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes an aggregate for each group of a class's objects that have the same values. */
final class Grouping {
  private final Rewriter rewriter;
  private final List<Comprehensions.Equality> ties;

  Grouping(Rewriter rewriter, List<Comprehensions.Equality> equalities) {
    this.rewriter = rewriter;
    this.ties =
        equalities.stream()
            .filter(equality -> !Trees.freeVariables(equality.outer()).isEmpty())
            .toList();
  }

  /** Null unless one object chooses the group, and the term reads nothing else of that object. */
  Expr.@Nullable Tally tally(Expr.Apply fold, Variable member, Expr term) {
    List<Variable> outside =
        ties.stream().flatMap(tie -> Trees.freeVariables(tie.outer()).stream()).distinct().toList();
    Variable holder =
        outside.size() == 1 ? rewriter.holderVariable(new Expr.Local(outside.get(0))) : null;
    Expr closed = withinGroup(term);
    if (holder == null || !Set.of(member).containsAll(Trees.freeVariables(closed))) {
      return null;
    }
    Field link = rewriter.materialize(member, together(Comprehensions.Equality::inner));
    Field key = rewriter.materialize(holder, together(Comprehensions.Equality::outer));
    Field termField = rewriter.materialize(member, closed);
    Aggregate aggregate =
        new Aggregate(
            rewriter.plan.aggregates().size(),
            Aggregator.running(fold),
            fold.type(),
            Aggregate.Source.GROUP,
            (ClassDef) holder.type(),
            link,
            (ClassDef) member.type(),
            termField,
            key);
    rewriter.plan.aggregates().add(aggregate);
    return new Expr.Tally(new Expr.Local(holder), aggregate);
  }

  /** Within a group, the equalities that make it are known to hold. */
  private Expr withinGroup(Expr expr) {
    if (expr instanceof Expr.Apply apply
        && (apply.op() == Op.EQUAL || apply.op() == Op.NOT_EQUAL)
        && (ties.contains(new Comprehensions.Equality(apply.argument(0), apply.argument(1)))
            || ties.contains(new Comprehensions.Equality(apply.argument(1), apply.argument(0))))) {
      return new Expr.Constant(apply.op() == Op.EQUAL, Scalar.BOOL);
    }
    return Trees.mapChildren(expr, this::withinGroup);
  }

  private Expr together(Function<Comprehensions.Equality, Expr> side) {
    List<Expr> values = ties.stream().map(side).toList();
    return values.size() == 1
        ? values.get(0)
        : new Expr.Apply(
            Op.RECORD,
            values,
            new StructType(
                null,
                IntStream.range(0, values.size()).mapToObj(String::valueOf).toList(),
                values.stream().map(Expr::type).toList()),
            null);
  }
}
