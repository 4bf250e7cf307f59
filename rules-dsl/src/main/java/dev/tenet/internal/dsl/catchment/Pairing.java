package dev.tenet.internal.dsl.catchment;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A quantifier or count that weighs its subject against each of a group, such as a booking against
 * the others of its room. When one member changes, the pair alone tells whether the whole can have
 * left its {@code undisturbed} value, which saves going over the group once for each subject.
 *
 * @param member the variable that ranges over the group
 * @param test the fold over that one member
 * @param neutral what {@code test} gives for a member that cannot disturb the whole
 */
public record Pairing(Variable member, Expr test, Object neutral, Object undisturbed) {
  /** The pairing of a planned expression that is usually one of the {@code undisturbed} values. */
  static @Nullable Pairing find(Expr whole, List<Object> undisturbed) {
    return !Effects.of(whole).isEmpty()
        ? null
        : undisturbed.stream()
            .map(value -> find(whole, value, value))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  /** Finds a fold that keeps {@code expr} at {@code wanted} by losing members. */
  private static @Nullable Pairing find(Expr expr, Object wanted, Object undisturbed) {
    if (expr instanceof Expr.Let let) {
      Pairing inner = find(let.body(), wanted, undisturbed);
      return inner == null
          ? null
          : new Pairing(
              inner.member,
              new Expr.Let(let.variable(), let.value(), inner.test),
              inner.neutral,
              undisturbed);
    }
    if (!(expr instanceof Expr.Apply apply)) {
      return null;
    }
    boolean truth = wanted.equals(true);
    boolean falsity = wanted.equals(false);
    // A left operand counts only where it cannot have hidden an error on the right.
    return switch (apply.op()) {
      case ALL -> truth ? fold(apply, true, undisturbed) : null;
      case ANY -> falsity ? fold(apply, false, undisturbed) : null;
      case COUNT -> wanted.equals(0L) ? fold(apply, 0L, undisturbed) : null;
      case NOT -> find(apply.argument(0), falsity, undisturbed);
      case AND, OR ->
          either(
              find(apply.argument(1), wanted, undisturbed),
              (apply.op() == Op.AND) == truth
                  ? find(apply.argument(0), wanted, undisturbed)
                  : null);
      case IMPLIES -> find(apply.argument(1), wanted, undisturbed);
      case IF ->
          either(
              find(apply.argument(1), wanted, undisturbed),
              find(apply.argument(2), wanted, undisturbed));
      case LESS, AT_MOST -> count(apply.argument(truth ? 0 : 1), undisturbed);
      case GREATER, AT_LEAST -> count(apply.argument(truth ? 1 : 0), undisturbed);
      case EQUAL, NOT_EQUAL ->
          (apply.op() == Op.EQUAL) == truth
                  && apply.argument(1) instanceof Expr.Constant zero
                  && Objects.equals(zero.value(), 0L)
              ? count(apply.argument(0), undisturbed)
              : null;
      default -> null;
    };
  }

  private static @Nullable Pairing either(@Nullable Pairing first, @Nullable Pairing second) {
    return first != null ? first : second;
  }

  private static @Nullable Pairing count(Expr expr, Object undisturbed) {
    return expr instanceof Expr.Apply apply && apply.op() == Op.COUNT
        ? fold(apply, 0L, undisturbed)
        : null;
  }

  private static @Nullable Pairing fold(Expr.Apply fold, Object neutral, Object undisturbed) {
    if (!(fold.argument(0) instanceof Expr.Comprehension items) || !items.sortKeys().isEmpty()) {
      return null;
    }
    Variable member = items.clauses().get(0).variable();
    return member == null || !(member.type() instanceof ClassDef)
        ? null
        : new Pairing(
            member,
            new Expr.Apply(
                fold.op(),
                fold.type(),
                new Expr.Comprehension(
                    items.element(),
                    items.clauses().subList(1, items.clauses().size()),
                    List.of())),
            neutral,
            undisturbed);
  }
}
