package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.typing.Effects;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells the expressions that a search may go by. An index would hide their errors, or raise them
 * for objects that a filter rules out, so they must have none, short of a value at the very end of
 * its type's range.
 */
final class SearchSafety {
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
          Op.IN,
          Op.COALESCE,
          Op.IF,
          Op.LIST,
          Op.RECORD,
          Op.CAST,
          Op.EXISTS,
          Op.NEGATE,
          Op.MULTIPLY,
          Op.ABS,
          Op.FLOOR,
          Op.CEIL,
          Op.LENGTH,
          Op.LOWER,
          Op.UPPER,
          Op.TRIM,
          Op.STARTS_WITH,
          Op.CONTAINS,
          Op.YEAR,
          Op.MONTH,
          Op.DAY,
          Op.WEEKDAY,
          Op.HOUR,
          Op.MINUTE,
          Op.SECOND,
          Op.DAYS,
          Op.MONTHS,
          Op.YEARS,
          Op.ENDS_WITH,
          Op.INDEX_OF,
          Op.SUBSTRING,
          Op.COUNT,
          Op.SUM,
          Op.MIN,
          Op.MAX,
          Op.AVG,
          Op.ALL,
          Op.ANY,
          Op.FIRST,
          Op.LAST,
          Op.AT,
          Op.ENTRY,
          Op.HAS_KEY,
          Op.KEYS,
          Op.VALUES,
          Op.DISTINCT,
          Op.NOW,
          Op.TODAY,
          Op.USER);

  private final Map<Field, List<Expr>> definitions = new HashMap<>();
  private final Set<Field> guarded = new HashSet<>();
  private final Map<Field, Boolean> safeFields = new ConcurrentHashMap<>();

  SearchSafety(SchemaModel schema) {
    schema
        .declared(Derived.class)
        .forEach(
            derived ->
                definitions
                    .computeIfAbsent(derived.field(), field -> new ArrayList<>())
                    .add(derived.formula().value()));
    for (Reaction rule : schema.declared(Reaction.class)) {
      for (EventPattern.Single event :
          rule.body().on() == null ? List.<EventPattern.Single>of() : rule.body().on().singles()) {
        if (event.kind() == EventKind.READ && event.member() instanceof Property property) {
          guarded.add(property.field());
        }
      }
    }
  }

  /** The definitions of a derived field, one for each override. */
  List<Expr> definitions(Field field) {
    return definitions.getOrDefault(field, List.of());
  }

  /** Whether nobody can tell if it is evaluated once more or less. */
  boolean isQuiet(Expr expr) {
    return !Effects.writes(expr)
        && Trees.flatten(expr).stream()
            .noneMatch(
                part ->
                    (part instanceof Expr.Read read
                            && read.byApplication()
                            && guarded.contains(read.field()))
                        || part instanceof Expr.Old
                        || (part instanceof Expr.Call call && !call.routine().isFunction()));
  }

  /**
   * Whether it can be kept for every object, needed or not: it runs no statements, and no value
   * that it reads can depend on itself.
   */
  boolean isSettled(Expr expr) {
    return Effects.of(expr).isEmpty() && isSettled(expr, new HashSet<>(), new HashSet<>());
  }

  private boolean isSettled(Expr expr, Set<Field> inProgress, Set<Field> done) {
    for (Expr part : Trees.flatten(expr)) {
      if (part instanceof Expr.Call call && call.routine().body().statements() != null) {
        return false;
      }
      if (part instanceof Expr.Read read
          && read.field().isDerived()
          && !done.contains(read.field())) {
        if (!inProgress.add(read.field())
            || !definitions(read.field()).stream()
                .allMatch(value -> isSettled(value, inProgress, done))) {
          return false;
        }
        done.add(read.field());
      }
    }
    return true;
  }

  boolean cannotFail(Expr expr) {
    return cannotFail(expr, new HashSet<>());
  }

  private boolean cannotFail(Expr expr, Set<Field> inProgress) {
    return Trees.flatten(expr).stream()
        .allMatch(
            part ->
                part instanceof Expr.Local
                    || part instanceof Expr.Constant
                    || part instanceof Expr.Part
                    || part instanceof Expr.Lookup
                    || part instanceof Expr.Let
                    || part instanceof Expr.Extent
                    || part instanceof Expr.Comprehension
                    || (part instanceof Expr.Read read
                        && !(read.byApplication() && guarded.contains(read.field()))
                        && cannotFail(read.field(), inProgress))
                    || (part instanceof Expr.Apply apply && cannotFail(apply)));
  }

  private boolean cannotFail(Field field, Set<Field> inProgress) {
    Boolean known = field.isDerived() ? safeFields.get(field) : Boolean.TRUE;
    if (known == null) {
      known =
          field.kind() == Field.Kind.DERIVED
              && inProgress.add(field)
              && definitions(field).stream().allMatch(value -> cannotFail(value, inProgress));
      safeFields.put(field, known);
    }
    return known;
  }

  private static boolean cannotFail(Expr.Apply apply) {
    return switch (apply.op()) {
      case CONVERT -> apply.type() == Scalar.DECIMAL || apply.type() == Scalar.DOUBLE;
      case ADD, SUBTRACT ->
          !apply.type().isCollection()
              && (apply.type() != Scalar.DATE
                  || apply.arguments().stream().anyMatch(SearchSafety::isWholeDays));
      case DIVIDE, REMAINDER ->
          apply.argument(1) instanceof Expr.Constant divisor
              && divisor.value() instanceof Number number
              && Math.abs(number.doubleValue()) >= 1;
      case START_OF, END_OF ->
          apply.argument(1) instanceof Expr.Constant unit
              && unit.value() instanceof String word
              && word.matches("week|month|quarter|year");
      case ROUND ->
          apply.arguments().size() == 2
              && apply.argument(1) instanceof Expr.Constant places
              && places.value() instanceof Long whole
              && Math.abs((double) whole) < 100;
      case DATE, INSTANT -> apply.argument(0).type() != Scalar.STRING;
      default -> SAFE.contains(apply.op());
    };
  }

  private static boolean isWholeDays(Expr value) {
    return value instanceof Expr.Constant constant
        ? constant.value() instanceof Duration time && time.equals(Duration.ofDays(time.toDays()))
        : value instanceof Expr.Apply product
            && product.op() == Op.MULTIPLY
            && product.arguments().stream()
                .allMatch(factor -> factor.type() == Scalar.INT || isWholeDays(factor))
            && product.type() == Scalar.DURATION;
  }
}
