package dev.tenet.internal.dsl.plan;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the filters of a comprehension say about one of its variables. It takes only the conditions
 * that may be tested ahead of their turn: those that come before anything that can fail. So an
 * index hides no error.
 */
final class Selection {
  final Variable member;
  final ClassDef of;
  final Expr source;
  final List<Tie> ties = new ArrayList<>();

  /** Those that depend on the element alone. */
  final List<Condition> own = new ArrayList<>();

  /** In the application's text, the outer values that may fail. */
  final List<Expr> premises = new ArrayList<>();

  private final List<Condition> conditions = new ArrayList<>();
  private final Set<Variable> unbound = new HashSet<>();
  private final SearchSafety safety;
  private final boolean script;
  private boolean safe = true;

  private Selection(
      Variable member, ClassDef of, Expr source, SearchSafety safety, boolean script) {
    this.member = member;
    this.of = of;
    this.source = source;
    this.safety = safety;
    this.script = script;
  }

  /**
   * Null unless the variable goes over a class, or over a stored collection of objects. {@code
   * quantifier} is the {@code any} or {@code all} around it.
   */
  static @Nullable Selection of(
      Expr.Comprehension items,
      int generator,
      @Nullable Op quantifier,
      SearchSafety safety,
      boolean script) {
    List<Expr.Clause> clauses = items.clauses().subList(generator, items.clauses().size());
    Variable member = clauses.get(0).variable();
    Expr source = clauses.get(0).value();
    boolean stored =
        source instanceof Expr.Extent
            || (source instanceof Expr.Read read
                && !read.field().isDerived()
                && safety.cannotFail(read));
    if (member == null
        || !stored
        || !(source.type().elementOrSelf() instanceof ClassDef of)
        || Effects.writes(items)) {
      return null;
    }
    Selection selection = new Selection(member, of, source, safety, script);
    if (source instanceof Expr.Read read && read.field().isMirror()) {
      selection.ties.add(
          new Tie(
              new Expr.Read(new Expr.Local(member), requireNonNull(read.field().inverse())),
              Op.EQUAL,
              read.target(),
              false,
              null));
    }
    clauses.stream()
        .map(Expr.Clause::variable)
        .filter(Objects::nonNull)
        .forEach(selection.unbound::add);
    for (Expr.Clause clause : clauses.subList(1, clauses.size())) {
      if (clause.variable() == null) {
        selection.take(Condition.partsOf(clause.value(), true, false));
      } else {
        selection.safe &= safety.cannotFail(clause.value());
      }
    }
    if (quantifier != null) {
      selection.take(Condition.partsOf(items.element(), quantifier == Op.ANY, true));
    }
    return selection;
  }

  private void take(List<Condition> parts) {
    conditions.addAll(parts);
    for (int i = 0; i < parts.size() && safe; i++) {
      Condition part = parts.get(i);
      // Evaluation goes on past an unknown part, to whatever may fail.
      boolean hidesNoError =
          part.nullPasses()
              || parts.subList(i + 1, parts.size()).stream().allMatch(this::cannotFail);
      Tie tie = Tie.of(part, member, unbound);
      boolean tied =
          tie != null
              && (script
                  ? safety.isQuiet(part.expr())
                  : cannotFail(part)
                      && !isFixed(tie.outer())
                      && (tie.op() == Op.EQUAL || tie.isOrder()));
      if (tie != null && tied) {
        ties.add(hidesNoError ? tie : tie.passingNulls());
      }
      safe = cannotFail(part);
      if (safe
          && (script || !tied)
          && Trees.freeVariables(part.expr()).equals(Set.of(member))
          && !Trees.flatten(part.expr()).stream().anyMatch(Expr.Extent.class::isInstance)) {
        own.add(hidesNoError ? part : Condition.partsOf(part.expr(), part.wanted(), true).get(0));
      }
    }
  }

  private boolean cannotFail(Condition part) {
    if (safety.cannotFail(part.expr())) {
      return true;
    }
    Tie tie = script && safety.isQuiet(part.expr()) ? Tie.of(part, member, unbound) : null;
    if (tie == null || !safety.cannotFail(tie.inner())) {
      return false;
    }
    if (!premises.contains(tie.outer())) {
      premises.add(tie.outer());
    }
    return true;
  }

  private static boolean isFixed(Expr value) {
    return value instanceof Expr.Constant
        || (value instanceof Expr.Apply apply
            && !apply.op().readsContext()
            && apply.arguments().stream().allMatch(Selection::isFixed));
  }

  /** The collection, if its elements are rows of their own. */
  @Nullable Field elementsOf() {
    return source instanceof Expr.Read read && !read.field().isMirror() ? read.field() : null;
  }

  /** The object whose collection it goes over. */
  @Nullable Expr holder() {
    return source instanceof Expr.Read read ? read.target() : null;
  }

  List<Tie> equalities() {
    return ties.stream().filter(tie -> tie.op() == Op.EQUAL).toList();
  }

  List<Tie> bounds() {
    return ties.stream().filter(tie -> tie.isOrder() || tie.op() == Op.STARTS_WITH).toList();
  }

  /** Whether this is the last variable, and elements may be passed over without hiding an error. */
  boolean mayStopEarly() {
    return safe && unbound.size() == 1;
  }

  /**
   * Whether some condition is left for each element to be tested with, but for one that only leaves
   * out a single object.
   */
  boolean leavesATest() {
    return conditions.stream()
        .anyMatch(
            condition ->
                own.stream().noneMatch(each -> each.expr().equals(condition.expr()))
                    && ties.stream().noneMatch(tie -> condition.equals(tie.from()))
                    && !(condition.expr() instanceof Expr.Apply same
                        && same.op() == Op.EQUAL
                        && same.arguments().contains(new Expr.Local(member))));
  }

  /** Whether these ties and conditions let through just what the filters do. */
  boolean isCoveredBy(List<Tie> used, List<Condition> tested) {
    return unbound.size() == 1
        && conditions.stream()
            .allMatch(
                condition ->
                    (tested.contains(condition) && !condition.nullPasses())
                        || used.stream()
                            .anyMatch(tie -> !tie.orNull() && condition.equals(tie.from())));
  }
}
