package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes expressions fit types. Beyond {@link Types#widens}, literal text fits an enum. */
final class Coercion {
  static final Expr BROKEN = new Expr.Constant(null, Scalar.UNKNOWN);

  private static final Set<Op> KEEP_TEXT =
      Set.of(
          Op.LIST,
          Op.RECORD,
          Op.CONVERT,
          Op.IF,
          Op.COALESCE,
          Op.FIRST,
          Op.LAST,
          Op.AT,
          Op.PAGE,
          Op.DISTINCT);

  private final Problems problems;
  private final Set<Variable> looseText;

  /** Null, but in the {@code set} of a migration. */
  @Nullable EarlierTypes earlier;

  /** Text in {@code parameters} comes from Java, which has no other way to give an enum value. */
  Coercion(Problems problems, Set<Variable> parameters) {
    this.problems = problems;
    this.looseText = new HashSet<>(parameters);
  }

  /** A variable that holds literal text may stand for an enum value too, checked when it does. */
  void noteValue(Variable variable, Expr value) {
    if (isLoose(value)) {
      looseText.add(variable);
    } else {
      looseText.remove(variable);
    }
  }

  /** Whether all text in its value comes unchanged from literals, enums or Java. */
  private boolean isLoose(Expr expr) {
    if (expr instanceof Expr.Constant || !holdsText(expr.type())) {
      return true;
    }
    if (expr instanceof Expr.Part part) {
      return isLoose(part.target());
    }
    if (expr instanceof Expr.Comprehension comprehension) {
      return isLoose(comprehension.element());
    }
    if (expr instanceof Expr.Apply apply) {
      return (KEEP_TEXT.contains(apply.op())
              || (apply.op() == Op.ADD && apply.type().isCollection()))
          && apply.arguments().stream().allMatch(this::isLoose);
    }
    return expr instanceof Expr.Local local && looseText.contains(local.variable());
  }

  private static boolean holdsText(Type type) {
    if (type instanceof CollectionType collection) {
      return holdsText(collection.element());
    }
    if (type instanceof MapType map) {
      return holdsText(map.entry());
    }
    return type instanceof StructType struct
        ? struct.types().stream().anyMatch(Coercion::holdsText)
        : type == Scalar.STRING;
  }

  /** Converts, or reports that {@code what} needs the type. */
  Expr to(Expr expr, Type type, Span span, String what) {
    boolean fits = fits(expr, type);
    Expr carried = earlier == null ? null : earlier.carried(expr, type, fits);
    if (carried != null) {
      return carried;
    }
    if (!fits) {
      problems.add(
          span,
          what + " must be " + type + ", but this is " + expr.type(),
          advice(expr.type(), type));
      return new Expr.Constant(null, type);
    }
    checkEnumLiterals(expr, type, span);
    if (expr instanceof Expr.Constant constant
        && constant.value() instanceof Long whole
        && type == Scalar.DECIMAL) {
      return new Expr.Constant(BigDecimal.valueOf(whole), type);
    }
    if (expr instanceof Expr.Constant constant && type instanceof EnumType) {
      return new Expr.Constant(constant.value(), type);
    }
    return Types.sameForm(expr.type(), type) ? expr : new Expr.Apply(Op.CONVERT, type, expr);
  }

  boolean fits(Expr expr, Type type) {
    if (Types.widens(expr.type(), type) || (textFits(expr.type(), type) && isLoose(expr))) {
      return true;
    }
    if (expr instanceof Expr.Apply apply && apply.op() == Op.RECORD) {
      return type instanceof StructType struct
          && Types.partsFit(
              (StructType) apply.type(), struct, (i, part) -> fits(apply.argument(i), part));
    }
    if (expr instanceof Expr.Apply apply && apply.op() == Op.CONVERT) {
      return textFits(apply.type(), type) && fits(apply.argument(0), type);
    }
    List<Expr> outcomes = outcomes(expr, type);
    return !outcomes.isEmpty()
        && outcomes.stream().allMatch(outcome -> fits(outcome, outcomeType(expr, type)));
  }

  private static boolean textFits(Type from, Type to) {
    if (from instanceof CollectionType a && to instanceof CollectionType b) {
      return textFits(a.element(), b.element());
    }
    if (to instanceof MapType map && Types.fitsMap(from, map, Coercion::textFits)) {
      return true;
    }
    if (from instanceof StructType a && to instanceof StructType b) {
      return a.equals(b)
          || (a.name() == null
              && Types.partsFit(a, b, (i, part) -> textFits(a.types().get(i), part)));
    }
    return Types.widens(from, to) || (from == Scalar.STRING && to instanceof EnumType);
  }

  /** The sub-expressions whose values become the result, or its elements, unchanged. */
  private static List<Expr> outcomes(Expr expr, Type type) {
    if (expr instanceof Expr.Comprehension comprehension && type.isCollection()) {
      return List.of(comprehension.element());
    }
    if (expr instanceof Expr.Apply apply) {
      if (apply.op() == Op.IF) {
        return apply.arguments().subList(1, 3);
      }
      if (apply.op() == Op.COALESCE || (apply.op() == Op.LIST && type.isCollection())) {
        return apply.arguments();
      }
    }
    return List.of();
  }

  private static Type outcomeType(Expr expr, Type type) {
    return expr instanceof Expr.Apply apply && apply.op() != Op.LIST ? type : type.elementOrSelf();
  }

  private void checkEnumLiterals(Expr expr, Type type, Span span) {
    if (expr instanceof Expr.Constant constant
        && constant.value() instanceof String text
        && type instanceof EnumType choices
        && !choices.values().contains(text)) {
      problems.add(
          span, choices + " has no value '" + text + "'", Suggestions.hint(text, choices.values()));
    } else if (expr instanceof Expr.Apply apply
        && apply.op() == Op.RECORD
        && type instanceof StructType struct) {
      List<String> names = ((StructType) apply.type()).names();
      for (int i = 0; i < names.size(); i++) {
        checkEnumLiterals(
            apply.argument(i),
            Objects.requireNonNullElse(struct.part(names.get(i)), Scalar.UNKNOWN),
            span);
      }
    } else if (expr instanceof Expr.Apply apply && apply.op() == Op.CONVERT) {
      checkEnumLiterals(apply.argument(0), type, span);
    } else {
      outcomes(expr, type)
          .forEach(outcome -> checkEnumLiterals(outcome, outcomeType(expr, type), span));
    }
  }

  /**
   * A type that all fit, or null. Declared types come first, so that literals are checked against
   * them.
   */
  @Nullable Type common(List<Expr> exprs) {
    Type joined = Scalar.NULL;
    for (Expr expr : exprs) {
      Type element = expr.type().elementOrSelf();
      boolean declared =
          element instanceof EnumType
              || (element instanceof StructType struct && struct.name() != null);
      if (declared && exprs.stream().allMatch(other -> fits(other, expr.type()))) {
        return expr.type();
      }
    }
    for (Expr expr : exprs) {
      joined = joined == null ? null : Types.join(joined, expr.type());
    }
    return joined == Scalar.NULL && exprs.stream().anyMatch(expr -> expr.type() == Scalar.UNKNOWN)
        ? Scalar.UNKNOWN
        : joined;
  }

  static @Nullable String advice(Type from, Type to) {
    if (from instanceof StructType record && to instanceof StructType struct) {
      for (String name : record.names()) {
        if (struct.part(name) == null) {
          return struct + " has no part '" + name + "'" + Suggestions.tail(name, struct.names());
        }
      }
    }
    if (from instanceof StructType record && to instanceof MapType map) {
      for (String name : record.names()) {
        if (Literals.key(name, map.key()) == null) {
          return "'" + name + "' is not a value of type " + map.key();
        }
      }
    }
    if (to == Scalar.NULL) {
      return "a variable from an earlier script keeps its type; start it as 'null as Class', or with a value of the type";
    } else if (from == Scalar.NOTHING) {
      return "the method declares no 'returns'";
    } else if (from.isCollection() != to.isCollection()
        && Types.join(from.elementOrSelf(), to.elementOrSelf()) != null) {
      return "one is a collection: use all(...), any(...), sum(...) or first(...), or make a list with [ ]";
    } else if (from.isNumber() && to.isNumber()) {
      return "nothing narrows by itself: floor(x) gives an int, and round(x, places) a decimal";
    } else if (from.isObject() && to.isObject()) {
      return "narrow it with 'as " + to + "'";
    } else if ((to == Scalar.DATE || to == Scalar.INSTANT)
        && (from == Scalar.STRING || from == Scalar.DATE || from == Scalar.INSTANT)) {
      return "convert it with " + to + "(x)";
    } else if (to == Scalar.DATE && from == Scalar.INT) {
      return "write a date as date('2027-06-01'); without quotes it is a subtraction";
    } else if (to == Scalar.DURATION && from.isNumber()) {
      return "give it a unit, as in 3d, or multiply, as in n * 1d";
    }
    return to == Scalar.STRING && !from.isCollection() ? "convert it with text(x)" : null;
  }
}
