package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes compiled code note its reads in the machine's {@link Footprint}. What a filter reads of an
 * element that it rejects is left out, or a search would involve every object of its class.
 */
final class Tracing {
  private final Set<Expr> filters = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Expr> filtered = Collections.newSetFromMap(new IdentityHashMap<>());

  /** A copy in which adjacent filters are one, and known as such. */
  Expr prepare(Expr written) {
    Expr expr = Trees.mapChildren(written, this::prepare);
    if (!(expr instanceof Expr.Comprehension items)) {
      return expr;
    }
    List<Expr.Clause> clauses = new ArrayList<>();
    for (Expr.Clause clause : items.clauses()) {
      Expr.Clause last = clauses.isEmpty() ? null : clauses.get(clauses.size() - 1);
      Expr value = clause.value();
      if (clause.variable() == null && last != null && last.variable() == null) {
        clauses.remove(clauses.size() - 1);
        value =
            new Expr.Apply(
                Op.IF, Scalar.BOOL, last.value(), value, new Expr.Constant(false, Scalar.BOOL));
      } else if (clause.variable() == null && last != null) {
        filtered.add(last.value());
      }
      if (clause.variable() == null) {
        filters.add(value);
      }
      clauses.add(new Expr.Clause(clause.variable(), value));
    }
    return new Expr.Comprehension(items.element(), clauses, items.sortKeys());
  }

  /** The target of a read, which notes the field. */
  Eval target(Eval target, Field field) {
    return frame -> {
      Object value = target.eval(frame);
      if (value instanceof Instance object) {
        note(frame, object, field);
      }
      return value;
    };
  }

  /** Any expression, which notes the objects that it finds. */
  Eval around(Expr expr, Eval plain) {
    if (filters.contains(expr)) {
      return frame -> {
        int before = frame.machine.footprint().size();
        Object truth = plain.eval(frame);
        if (!Boolean.TRUE.equals(truth)) {
          frame.machine.footprint().keepFirst(before);
        }
        return truth;
      };
    }
    if (expr instanceof Expr.Local || !expr.type().holdsObjects() || filtered.contains(expr)) {
      return plain;
    }
    return frame -> {
      Object value = plain.eval(frame);
      Values.objectsIn(value, Instance.class, object -> note(frame, object, null));
      return value;
    };
  }

  private static void note(Frame frame, Instance object, @Nullable Field field) {
    frame.machine.steps().take(1);
    frame.machine.footprint().add(object, field);
  }
}
