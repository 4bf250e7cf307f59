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
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
    if (items.sortKeys().isEmpty()) {
      Walk walk = clauses(items, compiler.compile(items.element()));
      return frame -> Collections.unmodifiableList(collect(walk, frame));
    }
    List<Eval> parts = new ArrayList<>(List.of(compiler.compile(items.element())));
    List<Comparator<Object[]>> orders = new ArrayList<>();
    for (Expr.SortKey key : items.sortKeys()) {
      int column = parts.size();
      parts.add(compiler.compile(key.key()));
      Comparator<Object> values = Values.order(key.key().type());
      orders.add(
          Comparator.comparing(
              row -> row[column],
              Comparator.nullsLast(key.descending() ? values.reversed() : values)));
    }
    Walk walk =
        clauses(
            items,
            frame -> {
              @Nullable Object[] row = Eval.all(parts, frame);
              frame.machine.steps().take(Steps.ACTION);
              frame.machine.steps().handle(Arrays.asList(row));
              return row;
            });
    Comparator<Object[]> byKeys = orders.stream().reduce(Comparator::thenComparing).orElseThrow();
    return frame ->
        collect(walk, frame).stream()
            .map(Object[].class::cast)
            .sorted(byKeys)
            .map(row -> row[0])
            .toList();
  }

  private static List<@Nullable Object> collect(Walk walk, Frame frame) {
    List<@Nullable Object> list = new ArrayList<>();
    Steps steps = frame.machine.steps();
    walk.walk(frame, item -> list.add(steps.handle(item)));
    return list;
  }

  private Walk clauses(Expr.Comprehension items, Eval element) {
    boolean writes = Effects.writes(items);
    Walk walk = (frame, sink) -> sink.accept(element.eval(frame));
    for (int i = items.clauses().size() - 1; i >= 0; i--) {
      Expr.Clause clause = items.clauses().get(i);
      // Under a derived index a read can move objects, as a write can anywhere.
      boolean mayChange =
          writes || (clause.value() instanceof Expr.Matching search && search.field().isDerived());
      Eval value = mayChange ? compiler.compile(clause.value()) : compiler.view(clause.value());
      Walk inner = walk;
      if (clause.variable() == null) {
        walk = (frame, sink) -> !value.isTrue(frame) || inner.walk(frame, sink);
        continue;
      }
      int slot = compiler.slots.of(clause.variable());
      walk =
          (frame, sink) -> {
            Steps steps = frame.machine.steps();
            for (Object item : value.items(frame)) {
              steps.take(1);
              frame.slots[slot] = item;
              if (!inner.walk(frame, sink)) {
                return false;
              }
            }
            return true;
          };
    }
    return walk;
  }

  private Walk walk(Expr items) {
    if (items instanceof Expr.Comprehension comprehension
        && comprehension.sortKeys().isEmpty()
        && !Effects.writes(items)) {
      return clauses(comprehension, compiler.compile(comprehension.element()));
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
      case DISTINCT -> frame -> Collections.unmodifiableList(Values.distinct(collect(walk, frame)));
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
