package dev.tenet.internal.engine.simulation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * An expression as text for the engine and as code for the model, which so shares nothing with the
 * engine's parser or evaluator.
 *
 * @param kind the class of an object, or of the elements of a collection of objects
 */
record Term(String text, Kind kind, Function<Env, Object> code) {
  Term(String text, Function<Env, Object> code) {
    this(text, null, code);
  }

  static Term constant(Object value) {
    return new Term(
        String.valueOf(value), value instanceof Obj object ? object.kind() : null, env -> value);
  }

  static Term variable(String name, Kind kind) {
    return new Term(name, kind, env -> env.get(name));
  }

  Object at(Env env) {
    return code.apply(env);
  }

  boolean isTrue(Env env) {
    return Boolean.TRUE.equals(at(env));
  }

  List<?> items(Env env) {
    return (List<?>) at(env);
  }

  Term dot(Slot slot) {
    return new Term(text + "." + slot, slot.target, env -> env.world().read((Obj) at(env), slot));
  }

  Term part(String name) {
    return new Term(
        text + "." + name, kind, env -> at(env) instanceof Map<?, ?> spot ? spot.get(name) : null);
  }

  Term as(Kind wanted) {
    return new Term(
        "(" + text + " as " + wanted + ")",
        wanted,
        env -> at(env) instanceof Obj object && object.kind().isA(wanted) ? object : null);
  }

  Term orElse(Term other) {
    return new Term(
        "(" + text + " ?? " + other + ")",
        kind,
        env -> {
          Object first = at(env);
          return first != null ? first : other.at(env);
        });
  }

  Term choose(Term then, Term otherwise) {
    return new Term(
        "(if " + text + " then " + then + " else " + otherwise + ")",
        then.kind,
        env -> (isTrue(env) ? then : otherwise).at(env));
  }

  Term not() {
    return new Term(
        "(not " + text + ")", env -> at(env) instanceof Boolean truth ? (Object) !truth : null);
  }

  Term op(String operator, Term right) {
    return new Term(
        "(" + text + " " + operator + " " + right + ")",
        switch (operator) {
          case "and" -> env -> join(false, at(env), right, env);
          case "or" -> env -> join(true, at(env), right, env);
          case "implies" ->
              env ->
                  join(true, at(env) instanceof Boolean truth ? (Object) !truth : null, right, env);
          default -> env -> apply(operator, at(env), right.at(env));
        });
  }

  private static Object join(Boolean decisive, Object first, Term right, Env env) {
    Object second = decisive.equals(first) ? first : right.at(env);
    return decisive.equals(second) || first != null ? second : null;
  }

  private static Object apply(String operator, Object a, Object b) {
    return switch (operator) {
      case "==" -> equal(a, b);
      case "!=" -> !equal(a, b);
      case "in" -> ((List<?>) b).stream().anyMatch(item -> equal(item, a));
      default ->
          a == null || b == null
              ? null
              : switch (operator) {
                case "<" -> (Object) (compare(a, b) < 0);
                case ">=" -> (Object) (compare(a, b) >= 0);
                case "<=" -> (Object) (compare(a, b) <= 0);
                case ">" -> (Object) (compare(a, b) > 0);
                case "+" -> (Object) ((Long) a + (Long) b);
                case "-" -> (Object) ((Long) a - (Long) b);
                default -> {
                  if ((Long) b == 0) {
                    throw Refused.error();
                  }
                  yield (Object) ((Long) a % (Long) b);
                }
              };
    };
  }

  static boolean equal(Object a, Object b) {
    return (a instanceof Number && b instanceof Number) ? compare(a, b) == 0 : Objects.equals(a, b);
  }

  static int compare(Object a, Object b) {
    return a instanceof Long x && b instanceof Long y
        ? x.compareTo(y)
        : decimal(a).compareTo(decimal(b));
  }

  static BigDecimal decimal(Object number) {
    return number instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) number;
  }

  String quoted() {
    return '"' + text + '"';
  }

  @Override
  public String toString() {
    return text;
  }
}
