package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings different spellings of one thing into the form that the planner knows. Each keeps the
 * value and the errors.
 */
record Respelling(Plan plan, boolean throughDerivedLists) {
  /** Null if it is in that form already. */
  @Nullable Expr of(Expr expr) {
    if (expr instanceof Expr.Let let && isPath(let.value())) {
      return Trees.substitute(let.body(), new Expr.Local(let.variable()), let.value());
    }
    if (!(expr instanceof Expr.Apply apply)) {
      return null;
    }
    return switch (apply.op()) {
      case CAST -> apply.argument(0).type().equals(apply.type()) ? apply.argument(0) : null;
      case IN -> membership(apply.argument(0), asComprehension(apply.argument(1)));
      case AT ->
          apply.argument(1) instanceof Expr.Constant place
                  && place.value() instanceof Long whole
                  && whole >= 0
                  && maySkip(apply.argument(0))
              ? new Expr.Apply(
                  Op.FIRST,
                  apply.type(),
                  whole == 0
                      ? apply.argument(0)
                      : new Expr.Apply(
                          Op.PAGE,
                          apply.argument(0).type(),
                          apply.argument(0),
                          place,
                          new Expr.Constant(1L, Scalar.INT)))
              : null;
      case COUNT, SUM ->
          apply.argument(0) instanceof Expr.Comprehension items
                  && items.sortKeys().isEmpty()
                  && apply.type() != Scalar.DOUBLE
              ? total(apply, items)
              : null;
      default -> null;
    };
  }

  private static boolean isPath(Expr expr) {
    return expr instanceof Expr.Local
        || (expr instanceof Expr.Apply cast && cast.op() == Op.CAST && isPath(cast.argument(0)))
        || (expr instanceof Expr.Read read
            && !read.byApplication()
            && !read.field().isDerived()
            && read.type().isObject()
            && isPath(read.target()));
  }

  private boolean maySkip(Expr items) {
    return items instanceof Expr.Comprehension && plan.safety.cannotFail(items);
  }

  /** The comprehension that it is, or that a derived list stands for. */
  private Expr.@Nullable Comprehension asComprehension(Expr items) {
    if (items instanceof Expr.Comprehension comprehension) {
      return comprehension;
    }
    if (!throughDerivedLists
        || !(items instanceof Expr.Read read)
        || !plan.safety.cannotFail(read)
        || plan.safety.definitions(read.field()).size() != 1
        || !(plan.safety.definitions(read.field()).get(0) instanceof Expr.Comprehension defined)
        || !defined.sortKeys().isEmpty()) {
      return null;
    }
    Expr.Local self =
        new Expr.Local(
            plan.schema().declared(Derived.class).stream()
                .filter(derived -> derived.field() == read.field())
                .findFirst()
                .orElseThrow()
                .formula()
                .self());
    // Through null the list is empty, and so must its source be.
    boolean ofItsOwn =
        defined.clauses().get(0).value() instanceof Expr.Read source
            && source.target().equals(self);
    return ofItsOwn
            || (read.target() instanceof Expr.Local local && local.variable().name().equals("self"))
        ? (Expr.Comprehension) Trees.substitute(renamed(defined), self, read.target())
        : null;
  }

  /** A copy with variables of its own, since one list may be used inside itself. */
  private static Expr renamed(Expr expr) {
    Expr copy = Trees.mapChildren(expr, Respelling::renamed);
    for (int i = 0; copy instanceof Expr.Comprehension items && i < items.clauses().size(); i++) {
      Variable old = items.clauses().get(i).variable();
      if (old != null) {
        Variable fresh = new Variable(old.name(), old.type());
        List<Expr.Clause> clauses = new ArrayList<>(items.clauses());
        clauses.set(i, new Expr.Clause(fresh, clauses.get(i).value()));
        copy =
            Trees.substitute(
                new Expr.Comprehension(items.element(), clauses, items.sortKeys()),
                new Expr.Local(old),
                new Expr.Local(fresh));
      }
    }
    return copy;
  }

  /**
   * Turns {@code for x in View}, and a walk over a filtered list, into {@code for x in Class if
   * ...}.
   */
  Expr.Comprehension flattened(Expr.Comprehension items) {
    List<Expr.Clause> clauses = new ArrayList<>();
    for (Expr.Clause clause : items.clauses()) {
      Variable variable = clause.variable();
      Expr.Comprehension inner = variable == null ? null : asComprehension(clause.value());
      if (variable != null && inner != null && isFilter(inner)) {
        Expr.Comprehension filter = flattened(inner);
        Expr own = filter.element();
        filter
            .clauses()
            .forEach(
                each ->
                    clauses.add(
                        new Expr.Clause(
                            each.variable() == null ? null : variable,
                            Trees.substitute(each.value(), own, new Expr.Local(variable)))));
      } else {
        clauses.add(clause);
      }
    }
    return new Expr.Comprehension(items.element(), clauses, items.sortKeys());
  }

  private static boolean isFilter(Expr.Comprehension items) {
    return items.sortKeys().isEmpty()
        && items.element() instanceof Expr.Local local
        && local.variable() == items.clauses().get(0).variable()
        && items.clauses().stream().skip(1).allMatch(clause -> clause.variable() == null);
  }

  private @Nullable Expr membership(Expr item, Expr.@Nullable Comprehension written) {
    if (written == null
        || !written.sortKeys().isEmpty()
        || !plan.safety.cannotFail(written)
        || !plan.safety.cannotFail(item)) {
      return null;
    }
    Expr.Comprehension items = flattened(written);
    if (!isFilter(items)
        || !(items.element().type() instanceof ClassDef type)
        || !item.type().isObject()) {
      return new Expr.Apply(
          Op.ANY,
          Scalar.BOOL,
          new Expr.Comprehension(
              new Expr.Apply(Op.EQUAL, Scalar.BOOL, items.element(), item),
              items.clauses(),
              List.of()));
    }
    Expr source = items.clauses().get(0).value();
    Expr candidate = new Expr.Apply(Op.CAST, type, item);
    Expr test =
        source instanceof Expr.Extent
            ? new Expr.Apply(Op.EXISTS, Scalar.BOOL, candidate)
            : new Expr.Apply(Op.IN, Scalar.BOOL, item, source);
    for (Expr.Clause filter : items.clauses().subList(1, items.clauses().size())) {
      test =
          new Expr.Apply(
              Op.AND,
              Scalar.BOOL,
              test,
              new Expr.Apply(
                  Op.EQUAL,
                  Scalar.BOOL,
                  Trees.substitute(filter.value(), items.element(), candidate),
                  Expr.Constant.TRUE));
    }
    return test;
  }

  private @Nullable Expr total(Expr.Apply fold, Expr.Comprehension items) {
    if (fold.op() == Op.SUM
        && items.element() instanceof Expr.Apply choice
        && choice.op() == Op.IF
        && addsNothing(choice.argument(2))) {
      List<Expr.Clause> clauses = new ArrayList<>(items.clauses());
      clauses.add(new Expr.Clause(null, choice.argument(0)));
      return new Expr.Apply(
          Op.SUM, fold.type(), new Expr.Comprehension(choice.argument(1), clauses, List.of()));
    }
    for (int i = 1; i < items.clauses().size() && plan.safety.cannotFail(items); i++) {
      List<Condition> parts =
          items.clauses().get(i).variable() == null
              ? Condition.partsOf(items.clauses().get(i).value(), true, false)
              : List.of();
      for (Condition part : parts) {
        List<Condition> sides = part.alternatives();
        if (sides.size() == 2
            && (breaksTies(sides.get(1), sides.get(0)) || breaksTies(sides.get(0), sides.get(1)))) {
          return new Expr.Apply(
              Op.ADD,
              fold.type(),
              narrowed(fold, items, i, parts, part, sides.get(0)),
              narrowed(fold, items, i, parts, part, sides.get(1)));
        }
      }
    }
    return null;
  }

  private static boolean addsNothing(Expr value) {
    return Tie.unwidened(value) instanceof Expr.Constant constant
        && (constant.value() == null
            || constant.value().equals(0L)
            || (constant.value() instanceof BigDecimal zero
                && zero.signum() == 0
                && zero.scale() == 0));
  }

  /**
   * As {@code a == b and ...} does for {@code a < b}. No element meets both, so their totals add
   * up.
   */
  private static boolean breaksTies(Condition second, Condition first) {
    return first.wanted()
        && first.expr() instanceof Expr.Apply order
        && (order.op() == Op.LESS || order.op() == Op.GREATER)
        && Condition.partsOf(second.expr(), second.wanted(), false).stream()
            .anyMatch(
                part ->
                    part.wanted()
                        && part.expr() instanceof Expr.Apply same
                        && same.op() == Op.EQUAL
                        && same.arguments().containsAll(order.arguments()));
  }

  private static Expr narrowed(
      Expr.Apply fold,
      Expr.Comprehension items,
      int clause,
      List<Condition> parts,
      Condition whole,
      Condition side) {
    List<Expr.Clause> clauses = new ArrayList<>(items.clauses());
    clauses.set(
        clause,
        new Expr.Clause(
            null,
            Condition.all(parts.stream().map(part -> part.equals(whole) ? side : part).toList())));
    return new Expr.Apply(
        fold.op(), fold.type(), new Expr.Comprehension(items.element(), clauses, List.of()));
  }
}
