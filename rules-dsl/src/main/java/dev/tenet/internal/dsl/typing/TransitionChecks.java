package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a constraint such as {@code version > old(version)} has no change to judge. A check of
 * all objects would otherwise find it broken by each one that nobody has touched.
 */
public final class TransitionChecks {
  private TransitionChecks() {}

  /**
   * A condition that is true if the values that the check compares with their old ones are
   * unchanged, and would pass on a new object. Null if it compares none.
   */
  public static @Nullable Check atRest(Constraint constraint) {
    Check whole = constraint.body().check();
    Expr check = whole.condition();
    List<Expr> parts = Trees.flatten(check);
    Set<Field> present = new HashSet<>();
    List<Expr.Old> olds = new ArrayList<>();
    for (Expr part : parts) {
      if (part instanceof Expr.Read read) {
        present.add(read.field());
      } else if (part instanceof Expr.Old old) {
        olds.add(old);
      }
    }
    if (olds.stream().noneMatch(old -> present.contains(old.field()))) {
      return null;
    }
    Expr atRest =
        new Expr.Apply(
            Op.NOT_EQUAL,
            Scalar.BOOL,
            asIfNew(check, present),
            new Expr.Constant(false, Scalar.BOOL));
    for (Expr.Old old : olds) {
      if (Set.of(constraint.self()).containsAll(Trees.freeVariables(old))) {
        atRest = new Expr.Apply(Op.AND, Scalar.BOOL, unchanged(old), atRest);
      }
    }
    return new Check(atRest, whole.text(), whole.span(), Map.of());
  }

  private static Expr asIfNew(Expr expr, Set<Field> compared) {
    if (expr instanceof Expr.Old old && compared.contains(old.field())) {
      Expr absent =
          old.type().isCollection()
              ? new Expr.Apply(Op.CONVERT, old.type(), Expr.Constant.NULL)
              : new Expr.Constant(null, old.type());
      return new Expr.Apply(Op.IF, old.type(), unchanged(old), absent, old);
    }
    return Trees.mapChildren(expr, child -> asIfNew(child, compared));
  }

  private static Expr unchanged(Expr.Old old) {
    return new Expr.Apply(Op.EQUAL, Scalar.BOOL, old, new Expr.Read(old.target(), old.field()));
  }
}
