package dev.tenet.internal.engine.api.explain;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates code as it was written, to see which attributes it reads. */
final class Inputs {
  /** One attribute of one object. */
  record Cell(Instance object, Field field) {
    @Override
    public String toString() {
      return object + "." + field;
    }
  }

  /** Ends an evaluation that has shown enough. */
  private static final class Enough extends RuntimeException {
    Enough() {
      super(null, null, false, false);
    }
  }

  private static final int MOST_INPUTS = 30;

  private final Txn tx;
  private final IdentityHashMap<Expr, Expression> compiled = new IdentityHashMap<>();
  final Set<Cell> cells = new LinkedHashSet<>();
  boolean complete;

  Inputs(Txn tx) {
    this.tx = tx;
  }

  /** Evaluates to the end, and gives the value. */
  @Nullable Object evaluate(Expr expr, List<Variable> variables, @Nullable Object[] values) {
    return run(expr, variables, values, false);
  }

  /**
   * Evaluates only as far as it takes to fill {@link #cells}; after an error they hold what came
   * before it.
   */
  void find(Expr expr, List<Variable> variables, @Nullable Object... values) {
    try {
      run(expr, variables, values, true);
    } catch (Enough | Refusal stopped) {
      // The error is the value's own, and is shown there.
    }
  }

  private @Nullable Object run(
      Expr expr, List<Variable> variables, @Nullable Object[] values, boolean mayStop) {
    cells.clear();
    complete = true;
    Expression code =
        compiled.computeIfAbsent(
            expr,
            whole -> tx.program().compiler().observed(ObservedReads.copyOf(whole), variables));
    return tx.triggers()
        .reads()
        .observing(
            (object, field) -> {
              Cell cell = new Cell(object, field);
              if (cells.size() < MOST_INPUTS) {
                cells.add(cell);
              } else if (!cells.contains(cell)) {
                complete = false;
                if (mayStop) {
                  throw new Enough();
                }
              }
            },
            () -> code.evaluate(tx, values));
  }
}
