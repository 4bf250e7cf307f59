package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import dev.tenet.internal.dsl.syntax.Arguments;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * What the argument of a time event is made of, through the derived attributes that it reads.
 *
 * @param ingredients its operators, constants and attributes, to tell whether it was edited
 * @param usesZone whether its value can change with the zone alone
 * @param usesContext whether it reads something like the clock, and so differs at each evaluation
 */
record TimeArgument(
    Set<Object> ingredients, boolean isDate, boolean usesZone, boolean usesContext) {
  private static final Set<Op> CALENDAR =
      EnumSet.of(
          Op.DATE,
          Op.INSTANT,
          Op.PLUS_MONTHS,
          Op.YEARS,
          Op.YEAR,
          Op.MONTH,
          Op.DAY,
          Op.WEEKDAY,
          Op.HOUR,
          Op.MINUTE,
          Op.SECOND,
          Op.LOCAL,
          Op.INSTANT_AT,
          Op.PLUS_DAYS,
          Op.DAYS,
          Op.MONTHS,
          Op.FORMAT);

  /** Takes the name by which to compare each attribute. */
  static TimeArgument of(Reaction rule, SchemaModel schema, Function<Field, String> naming) {
    EventPattern.Single event = rule.singleEvent();
    Expr time = event == null || event.time() == null ? Expr.Constant.NULL : event.time();
    Set<Object> ingredients = new HashSet<>();
    boolean usesZone = false;
    boolean usesContext = false;
    for (Expr part : parts(time, schema)) {
      if (part instanceof Expr.Apply apply) {
        ingredients.add(apply.op());
        usesZone |= usesZone(apply);
        usesContext |= apply.op().readsContext();
      } else if (part instanceof Expr.Constant constant && constant.value() != null) {
        ingredients.add(constant.value());
      } else if (part instanceof Expr.Read read && !read.field().isDerived()) {
        ingredients.add(List.of(naming.apply(read.field())));
      }
    }
    return new TimeArgument(ingredients, time.type() == Scalar.DATE, usesZone, usesContext);
  }

  private static boolean usesZone(Expr.Apply apply) {
    return CALENDAR.contains(apply.op())
        && !namesAZone(apply)
        && (apply.type() == Scalar.INSTANT
            || apply.arguments().stream().anyMatch(argument -> argument.type() == Scalar.INSTANT));
  }

  private static boolean namesAZone(Expr.Apply apply) {
    return apply.arguments().size() == (apply.op() == Op.LOCAL ? 2 : 3)
        || (apply.op() == Op.INSTANT_AT
            && !(apply.argument(1) instanceof Expr.Constant time
                && time.value() instanceof String text
                && Arguments.isTimeOfDay(text)));
  }

  private static List<Expr> parts(Expr whole, SchemaModel schema) {
    List<Expr> parts = new ArrayList<>(SchemaExpressions.reachable(whole));
    Set<Field> seen = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Expr.Read read && seen.add(read.field())) {
        schema.declared(Derived.class).stream()
            .filter(derived -> derived.field() == read.field())
            .forEach(
                derived -> parts.addAll(SchemaExpressions.reachable(derived.formula().value())));
      }
    }
    return parts;
  }
}
