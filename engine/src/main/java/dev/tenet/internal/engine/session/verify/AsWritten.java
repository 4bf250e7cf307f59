package dev.tenet.internal.engine.session.verify;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Refusal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the schema's expressions as they are written, with no running aggregates or searches.
 */
final class AsWritten {
  /** About the most elements to visit for one expression, over all its subjects. */
  private static final long MOST_VISITS = 4_000_000;

  private final Txn tx;
  private final ObjectTable objects;
  private final CodeCompiler compiler;
  private final Map<Field, Integer> largest = new HashMap<>();

  AsWritten(Txn tx) {
    this.tx = tx;
    this.objects = tx.objects();
    this.compiler = tx.program().compiler().asWritten();
  }

  /** The function takes a value for each input, and gives a {@link KeptError} for an error. */
  Function<@Nullable Object[], @Nullable Object> compile(Expr expr, List<Variable> inputs) {
    Expression compiled = compiler.expression(expr, inputs);
    return values -> orFault(() -> compiled.evaluate(tx, values));
  }

  static @Nullable Object orFault(Supplier<@Nullable Object> evaluation) {
    try {
      return evaluation.get();
    } catch (Refusal refusal) {
      return new KeptError(refusal);
    }
  }

  /**
   * One in how many subjects to evaluate for. As written, an expression that ranges over a class or
   * over another object's collection takes quadratic time, so in a large database it gets a sample;
   * its planned form is checked for all.
   */
  int stride(Expr expr, Variable self, int subjects) {
    return (int)
        Math.min(
            Integer.MAX_VALUE, 1 + subjects * width(expr, self, new HashSet<>()) / MOST_VISITS);
  }

  private long width(Expr expr, @Nullable Variable self, Set<Field> seen) {
    long width = 0;
    for (Expr part : SchemaExpressions.reachable(expr)) {
      if (part instanceof Expr.Extent extent) {
        width += objects.extent(extent.of()).size();
      } else if (part instanceof Expr.Read read && !objects.plan().isStored(read.field())) {
        for (Derivation derivation :
            seen.add(read.field()) ? objects.plan().derivations() : List.<Derivation>of()) {
          if (derivation.field() == read.field()) {
            width += width(requireNonNull(derivation.declared()).formula().value(), null, seen);
          }
        }
      } else if (part instanceof Expr.Read read
          && read.type().isCollection()
          && !(read.target() instanceof Expr.Local local && local.variable() == self)) {
        width += largest.computeIfAbsent(read.field(), this::largest);
      }
    }
    return width;
  }

  private int largest(Field field) {
    return objects.all().stream()
        .mapToInt(
            object ->
                object.shape().has(field) && object.get(field) instanceof Collection<?> items
                    ? items.size()
                    : 0)
        .max()
        .orElse(0);
  }
}
