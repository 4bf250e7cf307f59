package dev.tenet.internal.engine.api.explain;

import static java.util.Objects.requireNonNull;

import dev.tenet.Explanation;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Scripts;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the tree of a value's inputs, level by level, so that a bound cuts the deepest ones. */
public final class Why {
  private static final int MOST_VALUES = 500;
  private static final int DEEPEST = 20;
  private static final int MOST_ELEMENTS = 10;

  private static final class Branch {
    final String name;
    final Inputs.@Nullable Cell cell;
    final int depth;
    final List<Branch> inputs = new ArrayList<>();
    @Nullable Object value;
    @Nullable String error;
    boolean complete = true;

    Branch(String name, Inputs.@Nullable Cell cell, int depth) {
      this.name = name;
      this.cell = cell;
      this.depth = depth;
    }

    @Nullable Derived derived() {
      return cell != null
              && cell.object().type().member(cell.field().name()) instanceof Derived derived
          ? derived
          : null;
    }

    void evaluate(Supplier<@Nullable Object> code) {
      try {
        value = code.get();
      } catch (Refusal refusal) {
        error = refusal.violation().message();
      }
    }
  }

  private final Txn tx;
  private final Inputs inputs;
  private final Deque<Branch> open = new ArrayDeque<>();
  private int size;

  private Why(Txn tx) {
    this.tx = tx;
    this.inputs = new Inputs(tx);
  }

  /** Explains the application's text, whose parameters are already in the engine's own form. */
  public static Explanation of(Txn tx, String text, Map<String, @Nullable Object> parameters) {
    List<Variable> variables = new ArrayList<>();
    parameters.forEach(
        (name, value) -> variables.add(new Variable(name, JavaValues.typeOf(value))));
    @Nullable Object[] values =
        variables.stream()
            .map(variable -> Values.convert(parameters.get(variable.name()), variable.type()))
            .toArray();
    tx.deriveAll();
    Why why = new Why(tx);
    Branch root =
        why.root(
            text.strip(),
            new Scripts(tx.program().schema(), variables).query(text),
            variables,
            values);
    why.grow();
    return explanation(root);
  }

  private Branch root(String text, Expr expr, List<Variable> variables, @Nullable Object[] values) {
    Branch root = new Branch(text, null, 0);
    if (expr instanceof Expr.Read read) {
      root.evaluate(() -> inputs.evaluate(read.target(), variables, values));
      if (root.value instanceof Instance object) {
        return branch(new Inputs.Cell(object, read.field()), 0);
      } else if (root.error == null && read.target() instanceof Expr.Lookup lookup) {
        root.error = "there is no " + lookup.type() + " with this key";
        return root;
      }
    }
    root.evaluate(() -> inputs.evaluate(expr, variables, values));
    adoptInputs(root);
    return root;
  }

  private Branch branch(Inputs.Cell cell, int depth) {
    Branch branch = new Branch(cell.toString(), cell, depth);
    branch.evaluate(() -> tx.program().compiler().read(tx, cell.object(), cell.field()));
    open.add(branch);
    size++;
    return branch;
  }

  private void adoptInputs(Branch parent) {
    parent.complete = inputs.complete;
    inputs.cells.forEach(cell -> parent.inputs.add(branch(cell, parent.depth + 1)));
  }

  private void grow() {
    Set<Inputs.Cell> expanded = new HashSet<>();
    while (!open.isEmpty()) {
      Branch branch = open.poll();
      Derived derived = branch.derived();
      if (derived != null
          && size < MOST_VALUES
          && branch.depth < DEEPEST
          && expanded.add(branch.cell)) {
        inputs.find(
            derived.formula().value(),
            List.of(derived.formula().self()),
            requireNonNull(branch.cell).object());
        adoptInputs(branch);
      } else {
        branch.complete = derived == null;
      }
    }
  }

  private static Explanation explanation(Branch branch) {
    Derived derived = branch.derived();
    return new Explanation(
        branch.name,
        branch.cell == null ? null : branch.cell.object().ref(),
        branch.cell == null ? null : branch.cell.field().name(),
        shown(branch.value),
        Math.max(
            0,
            Objects.requireNonNullElse(Values.rows(branch.value), List.of()).size()
                - MOST_ELEMENTS),
        branch.error,
        derived == null ? null : derived.text(),
        derived == null ? null : Refusal.locate(derived.span()),
        branch.inputs.stream().map(Why::explanation).toList(),
        branch.complete);
  }

  static @Nullable Object shown(@Nullable Object value) {
    return Values.detach(
        value instanceof Collection<?> items
            ? items.stream().limit(MOST_ELEMENTS).toList()
            : value instanceof ValueMap map
                ? ValueMap.of(map.stream().limit(MOST_ELEMENTS))
                : value);
  }
}
