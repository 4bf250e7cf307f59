package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Builtin;
import dev.tenet.internal.dsl.typing.BuiltinTable;
import dev.tenet.internal.engine.program.functions.Functions;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Indexed;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles one use of an operator or built-in function. */
final class OperatorCompiler {
  private final ExpressionCompiler compiler;
  private final Expr.Apply apply;
  private final Op op;

  OperatorCompiler(ExpressionCompiler compiler, Expr.Apply apply) {
    this.compiler = compiler;
    this.apply = apply;
    this.op = apply.op();
  }

  Eval compile() {
    if (apply.type() == Scalar.DECIMAL
        && (op == Op.ADD || op == Op.SUBTRACT || op == Op.MULTIPLY)) {
      return decimalArithmetic();
    }
    Eval eval = unmetered();
    boolean builds =
        switch (op) {
          case LIST, RECORD, WITH -> true;
          case ADD,
              SUBTRACT,
              MULTIPLY,
              POW,
              ROUND,
              TEXT,
              CONVERT,
              DECIMAL,
              ALLOCATE,
              FORMAT,
              REPLACE,
              SPLIT,
              JOIN,
              PAD_LEFT,
              PAD_RIGHT ->
              mayBeLarge(apply.type());
          default -> false;
        };
    return builds ? metered(eval) : eval;
  }

  /** These cost much less than the square of their digits, so compound interest can run long. */
  private Eval decimalArithmetic() {
    Eval left = compiler.compile(apply.argument(0));
    Eval right = compiler.compile(apply.argument(1));
    return frame -> {
      Object a = left.eval(frame);
      Object b = right.eval(frame);
      if (a == null || b == null) {
        return null;
      }
      frame.machine.steps().calculate(op, (BigDecimal) a, (BigDecimal) b);
      return Arithmetic.apply(op, a, b);
    };
  }

  /** Counts the size of a value as work. */
  private static Eval metered(Eval eval) {
    return frame -> frame.machine.steps().handle(eval.eval(frame));
  }

  private static boolean mayBeLarge(Type type) {
    return type == Scalar.STRING
        || type == Scalar.DECIMAL
        || type.hasRows()
        || type instanceof StructType;
  }

  private Eval unmetered() {
    Type type = apply.type();
    ZoneId zone = compiler.program.plan.schema().zone();
    return switch (op) {
      case AND, OR, IMPLIES -> logic();
      case NOT -> strict(value -> !(Boolean) value);
      case EQUAL, NOT_EQUAL -> {
        Eval left = argument(0);
        Eval right = argument(1);
        yield frame -> Values.equal(left.eval(frame), right.eval(frame)) == (op == Op.EQUAL);
      }
      case LESS, AT_MOST, GREATER, AT_LEAST -> ordering();
      case IN -> {
        Eval item = argument(0);
        Eval items = compiler.view(apply.argument(1));
        yield frame -> {
          Object wanted = item.eval(frame);
          Collection<?> all = items.items(frame);
          if (!(all instanceof Indexed)) {
            frame.machine.steps().handle(all);
          }
          return Values.contains(all, wanted);
        };
      }
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER ->
          type.isCollection()
              ? strict(
                  (a, b) ->
                      Values.convert(
                          op == Op.ADD
                              ? Stream.concat(
                                      ((Collection<?>) a).stream(), ((Collection<?>) b).stream())
                                  .toList()
                              : Values.minus((Collection<?>) a, (Collection<?>) b),
                          type))
              : strict((a, b) -> Arithmetic.apply(op, a, b));
      case COALESCE, IF, LIST, RECORD, CONVERT, WITH, EXISTS -> structure();
      case CAST -> strict(value -> ((Instance) value).type().isA((ClassDef) type) ? value : null);
      case EARLIER -> {
        List<Eval> arguments = compiler.compile(apply.arguments());
        yield frame -> {
          @Nullable Object[] values = Eval.all(arguments, frame);
          return values[0] instanceof Instance object
              ? ((EarlierState) requireNonNull(values[2])).read(object, String.valueOf(values[1]))
              : Values.absent(type);
        };
      }
      case CARRIED -> {
        Eval value = argument(0);
        Eval state = argument(1);
        yield frame ->
            ((EarlierState) requireNonNull(state.eval(frame)))
                .carry(value.eval(frame), apply.argument(0).type(), type);
      }
      case DEACTIVATE -> {
        Eval activation = argument(0);
        yield frame ->
            activation.eval(frame) instanceof Activation found && frame.machine.deactivate(found);
      }
      case COUNT, SUM, MIN, MAX, AVG, ALL, ANY, FIRST, DISTINCT ->
          compiler.collections.fold(op, apply.argument(0), type);
      case LAST, AT ->
          compiler.collections.element(
              apply.argument(0), op == Op.AT ? apply.argument(1) : null, type);
      case ENTRY, HAS_KEY, KEYS, VALUES, MAP_OF, MERGE, WITHOUT ->
          new MapCompiler(compiler, apply).compile();
      case PAGE -> compiler.collections.page(apply);
      case GROUP -> Grouper.compile(apply, compiler);
      case NEXT -> {
        Eval name = argument(0);
        yield frame -> {
          frame.machine.steps().take(Steps.ACTION);
          return name.eval(frame) instanceof String text ? (Object) frame.machine.next(text) : null;
        };
      }
      case FOCUS -> {
        Eval group = argument(0);
        yield frame -> {
          frame.machine.steps().take(Steps.ACTION);
          if (!(group.eval(frame) instanceof String name)) {
            return null;
          }
          frame.machine.focus(name);
          return true;
        };
      }
      case UUID ->
          frame -> {
            frame.machine.steps().take(Steps.ACTION);
            return UUID.randomUUID().toString();
          };
      case MATCHES -> {
        Eval text = argument(0);
        Eval regex = argument(1);
        Patterns patterns = new Patterns();
        yield frame ->
            (text.eval(frame) instanceof String subject
                    && regex.eval(frame) instanceof String pattern)
                ? patterns.matches(subject, pattern, frame.machine.steps())
                : null;
      }
      case NOW -> frame -> frame.machine.now();
      case TODAY -> frame -> LocalDate.ofInstant(frame.machine.now(), zone);
      case USER -> frame -> frame.machine.user();
      case RULES, ACTIVATIONS, FAILURES, TASKS, VIOLATIONS, VIOLATIONS_INVOLVING, LOGGED -> {
        Eval object = apply.arguments().isEmpty() ? null : argument(0);
        yield metered(
            frame ->
                object == null
                    ? frame.machine.catalog(op, null)
                    : object.eval(frame) instanceof Instance found
                        ? frame.machine.catalog(op, found)
                        : List.of());
      }
      default -> function(Functions.of(op, zone));
    };
  }

  /** Null gives null. */
  private Eval function(Functions.Code code) {
    List<Eval> arguments =
        IntStream.range(0, apply.arguments().size()).mapToObj(this::argument).toList();
    Object absent = Values.absent(apply.type());
    Builtin.Cost cost = BuiltinTable.costOf(op);
    boolean parses =
        (op == Op.INT || op == Op.DECIMAL || op == Op.DOUBLE)
            && apply.argument(0).type() == Scalar.STRING;
    return frame -> {
      Object[] values = new Object[arguments.size()];
      boolean known = true;
      for (int i = 0; i < values.length; i++) {
        Object value = arguments.get(i).eval(frame);
        if (value == null) {
          known = false;
        } else {
          values[i] = value;
        }
      }
      if (!known) {
        return absent;
      }
      if (cost != Builtin.Cost.NOTHING || parses) {
        frame.machine.steps().call(cost, parses, values);
      }
      try {
        return code.apply(values);
      } catch (IllegalArgumentException e) {
        throw Refusal.error(String.valueOf(e.getMessage()));
      } catch (DateTimeException | ArithmeticException e) {
        throw Refusal.error(
            "there is no result for " + Text.brief(Arrays.asList(values)) + ": " + e.getMessage());
      }
    };
  }

  private Eval structure() {
    List<Eval> parts = compiler.compile(apply.arguments());
    Type type = apply.type();
    return switch (op) {
      case IF -> frame -> parts.get(parts.get(0).isTrue(frame) ? 1 : 2).eval(frame);
      case COALESCE ->
          frame -> {
            Object first = parts.get(0).eval(frame);
            return first != null ? first : parts.get(1).eval(frame);
          };
      case LIST -> frame -> Collections.unmodifiableList(Arrays.asList(Eval.all(parts, frame)));
      case RECORD -> frame -> new Struct(((StructType) type).names(), Eval.all(parts, frame));
      case CONVERT -> frame -> Values.convert(parts.get(0).eval(frame), type);
      case EXISTS ->
          frame -> parts.get(0).eval(frame) instanceof Instance object && object.exists();
      default ->
          frame -> {
            String name = (String) requireNonNull(parts.get(1).eval(frame));
            if (parts.get(0).eval(frame) instanceof Struct whole) {
              return whole.with(name, parts.get(2).eval(frame));
            }
            throw Refusal.error(
                "cannot assign '" + name + "' through null; assign a whole " + type + " first");
          };
    };
  }

  private Eval logic() {
    Eval left = argument(0);
    Eval right = argument(1);
    Boolean result = op != Op.AND;
    Boolean decisiveLeft = op == Op.OR;
    return frame -> {
      Object first = left.eval(frame);
      if (decisiveLeft.equals(first)) {
        return result;
      }
      Object second = right.eval(frame);
      return first != null || result.equals(second) ? second : null;
    };
  }

  private Eval ordering() {
    Type left = apply.argument(0).type();
    Comparator<Object> order =
        Values.order(left instanceof EnumType ? left : apply.argument(1).type());
    return switch (op) {
      case LESS -> strict((a, b) -> order.compare(a, b) < 0);
      case AT_MOST -> strict((a, b) -> order.compare(a, b) <= 0);
      case GREATER -> strict((a, b) -> order.compare(a, b) > 0);
      default -> strict((a, b) -> order.compare(a, b) >= 0);
    };
  }

  @FunctionalInterface
  private interface Unary {
    @Nullable Object apply(Object value);
  }

  @FunctionalInterface
  private interface Binary {
    @Nullable Object apply(Object left, Object right);
  }

  /** Null gives null. */
  private Eval strict(Unary function) {
    Eval operand = argument(0);
    return frame -> {
      Object value = operand.eval(frame);
      return value == null ? null : function.apply(value);
    };
  }

  private Eval strict(Binary function) {
    Eval left = argument(0);
    Eval right = argument(1);
    Object absent = Values.absent(apply.type());
    return frame -> {
      Object a = left.eval(frame);
      Object b = right.eval(frame);
      return a == null || b == null ? absent : function.apply(a, b);
    };
  }

  private Eval argument(int index) {
    Expr argument = apply.argument(index);
    Eval eval = compiler.compile(argument);
    return mayBeLarge(argument.type())
            && !(argument instanceof Expr.Constant constant && constant.type() == Scalar.DECIMAL)
        ? metered(eval)
        : eval;
  }
}
