package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.program.code.Footprint;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells whether a check reads one object, be it through derived attributes and methods. */
final class Involvement {
  private final Txn tx;
  private final Instance wanted;
  private final CodeCompiler compiler;
  private final Map<Constraint, Expression> checks = new HashMap<>();

  /** The derived values that are known not to lead to it. */
  private final Set<Footprint.Read> cleared = new HashSet<>();

  Involvement(Txn tx, Instance wanted) {
    this.tx = tx;
    this.wanted = wanted;
    this.compiler = tx.program().compiler().traced();
  }

  boolean isReadBy(Constraint constraint, Instance subject) {
    if (subject.equals(wanted)) {
      return true;
    }
    Expr condition = constraint.body().check().condition();
    if (condition instanceof Expr.Unique unique) {
      return collides(constraint, unique, subject);
    }
    Expression check =
        checks.computeIfAbsent(
            constraint, unused -> compiler.expression(condition, List.of(constraint.self())));
    Deque<Footprint.Read> open = new ArrayDeque<>(readsOf(() -> check.evaluate(tx, subject)));
    Set<Footprint.Read> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Footprint.Read read = open.poll();
      Field field = read.field();
      if (read.object().equals(wanted)) {
        return true;
      }
      if (field != null
          && field.isDerived()
          && read.object().shape().has(field)
          && !cleared.contains(read)
          && seen.add(read)) {
        open.addAll(readsOf(() -> compiler.compute(tx, read.object(), field)));
      }
    }
    cleared.addAll(seen);
    return false;
  }

  /** A check that ends in an error has read what came before that. */
  private List<Footprint.Read> readsOf(Supplier<@Nullable Object> code) {
    try {
      var unused = code.get();
    } catch (Refusal error) {
      if (error.isShortage()) {
        throw error;
      }
      tx.steps().requireWithinLimit();
    }
    return tx.footprint().take();
  }

  private boolean collides(Constraint constraint, Expr.Unique unique, Instance subject) {
    return wanted.exists()
        && wanted.type().isA(unique.among())
        && unique.fields().stream()
            .allMatch(field -> Values.equal(wanted.get(field), subject.get(field)))
        && tx.checks().violationOrError(tx.program().compiled(constraint), wanted) != null;
  }
}
