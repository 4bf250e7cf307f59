package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.state.aggregates.Accumulator;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles comprehensions and folds, which walk their sources without copying them. */
final class CollectionCompiler {
  /**
   * Hands each element to the sink until that answers false, and says whether it got to the end.
   */
  @FunctionalInterface
  private interface Walk {
    boolean walk(Frame frame, Sink sink);
  }

  @FunctionalInterface
  private interface Sink {
    boolean accept(@Nullable Object element);
  }

  private final ExpressionCompiler compiler;

  CollectionCompiler(ExpressionCompiler compiler) {
    this.compiler = compiler;
  }

  Eval list(Expr.Comprehension items) {
    return new Listing(items, compiler)::all;
  }

  Eval page(Expr.Apply page) {
    Listing listing = new Listing((Expr.Comprehension) page.argument(0), compiler);
    Eval offset = compiler.compile(page.argument(1));
    Eval limit = compiler.compile(page.argument(2));
    return frame -> {
      long most = amount(limit.eval(frame), "limit", Long.MAX_VALUE);
      return listing.page(frame, amount(offset.eval(frame), "offset", 0), most);
    };
  }

  private static long amount(@Nullable Object value, String word, long otherwise) {
    if (value instanceof Long whole && whole < 0) {
      throw Refusal.error("'" + word + "' cannot be negative, but is " + whole);
    }
    return value instanceof Long whole ? whole : otherwise;
  }

  /** The element at a position, or without one, the last. */
  Eval element(Expr items, @Nullable Expr position, Type type) {
    Eval collection =
        position != null && Effects.writes(position)
            ? compiler.compile(items)
            : compiler.view(items);
    Eval place = position == null ? null : compiler.compile(position);
    Object absent = Values.absent(type);
    return frame -> {
      Collection<?> all = collection.items(frame);
      return (place == null ? (Object) (all.size() - 1L) : place.eval(frame)) instanceof Long index
              && index >= 0
              && index < all.size()
          ? Values.at(all, index.intValue())
          : absent;
    };
  }

  private static List<@Nullable Object> collect(Walk walk, Frame frame) {
    List<@Nullable Object> list = new ArrayList<>();
    Steps steps = frame.machine.steps();
    walk.walk(frame, item -> list.add(steps.handle(item)));
    return list;
  }

  private Walk walk(Expr items) {
    if (items instanceof Expr.Comprehension comprehension
        && comprehension.sortKeys().isEmpty()
        && !Effects.writes(items)) {
      Clauses clauses = new Clauses(comprehension, compiler);
      Eval element = compiler.compile(comprehension.element());
      return (frame, sink) -> clauses.walk(frame, () -> sink.accept(element.eval(frame)));
    }
    Eval value = compiler.view(items);
    return (frame, sink) -> {
      Steps steps = frame.machine.steps();
      for (Object item : value.items(frame)) {
        steps.take(1);
        if (!sink.accept(item)) {
          return false;
        }
      }
      return true;
    };
  }

  Eval fold(Op op, Expr items, Type type) {
    if (op == Op.COUNT && !(items instanceof Expr.Comprehension)) {
      Eval value = compiler.view(items);
      return frame -> (long) value.items(frame).size();
    }
    Walk walk = walk(items);
    return switch (op) {
      case COUNT ->
          frame -> {
            long[] count = {0};
            walk.walk(
                frame,
                item -> {
                  count[0]++;
                  return true;
                });
            return count[0];
          };
      case DISTINCT ->
          frame -> {
            List<@Nullable Object> all = collect(walk, frame);
            return Collections.unmodifiableList(
                frame.machine.steps().aside(() -> Values.distinct(all)));
          };
      case FIRST ->
          frame -> {
            @Nullable Object[] first = {Values.absent(type)};
            walk.walk(
                frame,
                item -> {
                  first[0] = item;
                  return false;
                });
            return first[0];
          };
      case AVG ->
          frame -> average(collect(walk, frame).stream().filter(Objects::nonNull).toList(), type);
      default -> {
        Boolean decisive = (op == Op.ANY || op == Op.ALL) ? (Boolean) (op == Op.ANY) : null;
        yield frame -> {
          Accumulator accumulator = Accumulator.of(op, type);
          walk.walk(
              frame,
              item -> {
                accumulator.adjust(item, 1, Undo.NONE);
                return decisive == null || !decisive.equals(item);
              });
          return accumulator.result();
        };
      }
    };
  }

  private static @Nullable Object average(List<?> values, Type type) {
    if (values.isEmpty()) {
      return null;
    }
    Accumulator sum = Accumulator.of(Op.SUM, type);
    values.forEach(value -> sum.adjust(value, 1, Undo.NONE));
    return Arithmetic.apply(
        Op.DIVIDE,
        requireNonNull(sum.result()),
        requireNonNull(
            Values.convert((long) values.size(), type == Scalar.DURATION ? Scalar.INT : type)));
  }
}
