package dev.tenet.internal.engine.transaction.derive;

import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Recomputes derived fields that use themselves on other objects. It first finds every cell that
 * may be affected, then computes them inputs first. It keeps its own stacks, so data of any depth
 * is safe.
 */
final class RecursiveStage {
  private static final int MOST_NAMED_IN_A_CYCLE = 6;

  private static final class Node {
    final Cell cell;
    final Cell.Reason reason;

    /** For an aggregate, the stale cells of its members: it never reads them itself. */
    final Deque<Node> terms = new ArrayDeque<>(1);

    @Nullable Iterator<Cell> readers;
    boolean started;
    boolean done;

    Node(Cell cell, Cell.Reason reason) {
      this.cell = cell;
      this.reason = reason;
    }
  }

  /** Abandons an evaluation that has reached a cell which is still stale. */
  private static final class NotReady extends RuntimeException {
    final transient Node node;

    NotReady(Node node) {
      super(null, null, false, false);
      this.node = node;
    }
  }

  private final ObjectTable objects;
  private final Map<Cell, Cell.Reason> seeds;
  private final Map<Cell, Node> nodes = new HashMap<>();

  RecursiveStage(ObjectTable objects, Map<Cell, Cell.Reason> seeds) {
    this.objects = objects;
    this.seeds = seeds;
  }

  void solve(Function<Cell, List<Cell>> readers, BiConsumer<Cell, Cell.Reason> compute) {
    Deque<Node> inputsFirst = new ArrayDeque<>();
    seeds.forEach(
        (cell, reason) -> {
          if (!nodes.containsKey(cell)) {
            explore(add(cell, reason), readers, inputsFirst);
          }
        });
    for (Node node : inputsFirst) {
      evaluate(node, compute);
    }
  }

  void require(Cell cell) {
    Node node = nodes.get(cell);
    if (node != null && !node.done) {
      throw new NotReady(node);
    }
  }

  private Node add(Cell cell, Cell.Reason reason) {
    Node node = new Node(cell, reason);
    nodes.put(cell, node);
    return node;
  }

  private void explore(Node start, Function<Cell, List<Cell>> readers, Deque<Node> inputsFirst) {
    Deque<Node> path = new ArrayDeque<>(List.of(start));
    while (!path.isEmpty()) {
      Node node = path.peek();
      if (node.readers == null) {
        node.readers = readers.apply(node.cell).iterator();
      }
      if (!node.readers.hasNext()) {
        node.readers = null;
        inputsFirst.push(path.pop());
        continue;
      }
      Cell cell = node.readers.next();
      Node reader = nodes.get(cell);
      if (reader == null) {
        reader =
            add(
                cell,
                seeds.getOrDefault(
                    cell,
                    new Cell.Reason(
                        node.reason.cause(),
                        node.reason.direct() && cell.object().equals(node.cell.object()))));
        path.push(reader);
      }
      if (isAggregate(cell)) {
        reader.terms.add(node);
      }
    }
  }

  private boolean isAggregate(Cell cell) {
    for (Derivation derivation : objects.plan().derivations()) {
      if (derivation.field() == cell.field() && derivation.appliesTo(cell.object().type())) {
        return derivation.formula().value() instanceof Expr.Tally;
      }
    }
    return false;
  }

  /** The order is right unless the catchment suspects a cycle; only then does this stack grow. */
  private void evaluate(Node first, BiConsumer<Cell, Cell.Reason> compute) {
    Deque<Node> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      Node node = waiting.peek();
      node.started = true;
      try {
        for (; !node.terms.isEmpty(); node.terms.poll()) {
          require(node.terms.peek().cell);
        }
        if (!node.done) {
          compute.accept(node.cell, node.reason);
        }
        node.done = true;
        waiting.pop();
      } catch (NotReady e) {
        if (e.node.started) {
          throw loop(e.node, waiting);
        }
        waiting.push(e.node);
      }
    }
  }

  private static Refusal loop(Node again, Deque<Node> waiting) {
    Deque<Cell> cycle = new ArrayDeque<>();
    for (Node node : waiting) {
      if (node.cell.field().kind() != Field.Kind.HIDDEN) {
        cycle.push(node.cell);
      }
      if (node == again) {
        break;
      }
    }
    Cell first = Objects.requireNonNullElse(cycle.peek(), again.cell);
    String path =
        cycle.stream().limit(MOST_NAMED_IN_A_CYCLE).map(cell -> cell + " -> ").collect(joining())
            + (cycle.size() > MOST_NAMED_IN_A_CYCLE ? "... -> " : "")
            + first;
    Member declared = first.object().type().member(first.field().name());
    return Refusal.of(
        new Violation(
            Refusal.LOOP,
            first + " would depend on itself: " + path,
            first.object().ref(),
            declared == null ? null : Refusal.locate(declared.span()),
            null,
            Map.of(),
            null,
            Causes.describe(again.reason.cause())));
  }
}
