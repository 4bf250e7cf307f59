package dev.tenet.internal.engine.program.code;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Access;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Ordering;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says in words how objects are found. */
final class PlanText {
  private static final Map<Op, String> SIGNS =
      Map.of(
          Op.LESS,
          "<",
          Op.AT_MOST,
          "<=",
          Op.GREATER,
          ">",
          Op.AT_LEAST,
          ">=",
          Op.STARTS_WITH,
          "starts with");

  private PlanText() {}

  /** Empty for a source that is not stored, such as another comprehension. */
  static String of(Expr source) {
    return source instanceof Expr.Extent extent
        ? "scan " + extent.of()
        : source instanceof Expr.Matching search
            ? "index " + search.of() + "(" + name(search.field()) + " =)"
            : source instanceof Expr.Read read && read.type().elementOrSelf().isObject()
                ? "walk " + read.target().type() + "." + read.field()
                : "";
  }

  static String of(Access access, ClassDef type) {
    if (access instanceof Access.Hashed hashed) {
      return "index "
          + type
          + hashed.index().fields().stream()
              .map(field -> name(field) + " =")
              .collect(joining(", ", "(", ")"));
    } else if (access instanceof Access.Referring referring) {
      return "referrers " + type + "(" + referring.reference() + " =)";
    } else if (access instanceof Access.AnyOf anyOf) {
      return of(anyOf.access(), type) + ", for each value in a list";
    }
    Access.Ranged ranged = (Access.Ranged) access;
    Ordering index = ranged.index();
    int equal = ranged.equal().size() - index.owners();
    List<String> parts = new ArrayList<>();
    index.columns().subList(0, equal).forEach(column -> parts.add(name(column) + " ="));
    ranged.bounds().forEach(bound -> parts.add(name(bound.field()) + " " + SIGNS.get(bound.op())));
    for (int i = 0; i < ranged.descending().size(); i++) {
      parts.add(
          "by "
              + name(index.columns().get(equal + i))
              + (ranged.descending().get(i) ? " desc" : ""));
    }
    return (index.where() == null ? "index " : "filtered index ")
        + type
        + (parts.isEmpty() ? "" : "(" + String.join(", ", parts) + ")");
  }

  private static String name(Field field) {
    return field.kind() == Field.Kind.HIDDEN ? "a computed value" : field.name();
  }
}
