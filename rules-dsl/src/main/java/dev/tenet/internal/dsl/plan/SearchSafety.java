package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells the expressions that a search may go by. An index would hide their errors, or raise them
 * for objects that a filter rules out, so they must have none, short of a value at the very end of
 * its type's range.
 */
record SearchSafety(SchemaModel schema) {
  private static final Set<Op> SAFE =
      EnumSet.of(
          Op.AND,
          Op.OR,
          Op.IMPLIES,
          Op.NOT,
          Op.EQUAL,
          Op.NOT_EQUAL,
          Op.LESS,
          Op.AT_MOST,
          Op.GREATER,
          Op.AT_LEAST,
          Op.COALESCE,
          Op.IF,
          Op.CAST,
          Op.LENGTH,
          Op.LOWER,
          Op.UPPER,
          Op.TRIM,
          Op.YEAR,
          Op.MONTH,
          Op.DAY);

  boolean cannotFail(Expr expr) {
    return cannotFail(expr, List.of());
  }

  private boolean cannotFail(Expr expr, List<Field> inProgress) {
    return Trees.flatten(expr).stream()
        .allMatch(
            part ->
                part instanceof Expr.Local
                    || part instanceof Expr.Constant
                    || part instanceof Expr.Part
                    || part instanceof Expr.Lookup
                    || (part instanceof Expr.Read read
                        && !read.byApplication()
                        && cannotFail(read.field(), inProgress))
                    || (part instanceof Expr.Apply apply && cannotFail(apply)));
  }

  private boolean cannotFail(Field field, List<Field> inProgress) {
    return !field.isDerived()
        || (field.kind() == Field.Kind.DERIVED
            && !inProgress.contains(field)
            && schema.declared(Derived.class).stream()
                .filter(derived -> derived.field() == field)
                .allMatch(
                    derived ->
                        cannotFail(
                            derived.formula().value(),
                            Stream.concat(inProgress.stream(), Stream.of(field)).toList())));
  }

  private static boolean cannotFail(Expr.Apply apply) {
    return switch (apply.op()) {
      case CONVERT -> apply.type() == Scalar.DECIMAL;
      case ADD, SUBTRACT -> apply.type() != Scalar.DATE && !apply.type().isCollection();
      case DATE, INSTANT -> apply.argument(0).type() != Scalar.STRING;
      default -> SAFE.contains(apply.op());
    };
  }
}
