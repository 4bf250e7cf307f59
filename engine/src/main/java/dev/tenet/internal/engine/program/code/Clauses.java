package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The compiled {@code for} and {@code if} clauses of a comprehension. They walk their sources
 * without copying them.
 */
final class Clauses {
  /** What is done for each binding of the variables. It answers false to stop the walk. */
  @FunctionalInterface
  interface Visitor {
    boolean visit();
  }

  @FunctionalInterface
  private interface Walk {
    boolean walk(Frame frame, Visitor visitor);
  }

  /** The places of its variables in the frame. */
  final int[] slots;

  private final SearchCompiler.@Nullable Finder first;
  private final Walk rest;

  Clauses(Expr.Comprehension items, ExpressionCompiler compiler) {
    boolean writes = Effects.writes(items);
    List<Expr.Clause> clauses = items.clauses();
    slots =
        clauses.stream()
            .map(Expr.Clause::variable)
            .filter(Objects::nonNull)
            .mapToInt(compiler.slots::of)
            .toArray();
    first =
        clauses.isEmpty() || clauses.get(0).variable() == null
            ? null
            : compiler.searches.source(clauses.get(0).value(), writes);
    Walk walk = (frame, visitor) -> visitor.visit();
    for (int i = clauses.size() - 1; i >= (first == null ? 0 : 1); i--) {
      Expr.Clause clause = clauses.get(i);
      Walk inner = walk;
      if (clause.variable() == null) {
        Eval condition = compiler.compile(clause.value());
        walk = (frame, visitor) -> !condition.isTrue(frame) || inner.walk(frame, visitor);
      } else {
        SearchCompiler.Finder source = compiler.searches.source(clause.value(), writes);
        int slot = compiler.slots.of(clause.variable());
        walk =
            (frame, visitor) ->
                walk(source.find(frame, Long.MAX_VALUE), slot, inner, frame, visitor);
      }
    }
    rest = walk;
  }

  /** What the first variable goes over. {@code wanted} is the most elements that will be kept. */
  Found open(Frame frame, long wanted) {
    return requireNonNull(first).find(frame, wanted);
  }

  boolean walk(Frame frame, Found found, Visitor visitor) {
    return walk(found, slots[0], rest, frame, visitor);
  }

  /** Says whether it got to the end. */
  boolean walk(Frame frame, Visitor visitor) {
    return first == null
        ? rest.walk(frame, visitor)
        : walk(frame, open(frame, Long.MAX_VALUE), visitor);
  }

  private static boolean walk(Found found, int slot, Walk inner, Frame frame, Visitor visitor) {
    Steps steps = frame.machine.steps();
    PlanTrace.Line line = found.how.isEmpty() ? null : steps.note(found.how);
    return found.walk(
        item -> {
          steps.take(1);
          if (line != null) {
            line.objects++;
          }
          frame.slots[slot] = item;
          return inner.walk(frame, visitor);
        });
  }
}
