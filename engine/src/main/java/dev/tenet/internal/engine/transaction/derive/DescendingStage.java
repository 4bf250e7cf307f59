package dev.tenet.internal.engine.transaction.derive;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.program.watch.Descent;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Recomputes the fields of a {@link Descent} from the top down, and stops wherever a value stays
 * the same. Finding a cell's depth also shows that it is on no cycle, so the many cells below it
 * need no visit.
 */
final class DescendingStage {
  /** Up to this many cells, visiting them all is cheaper than the way to the top. */
  private static final int FEW = 64;

  private static final int ON_THE_WAY = -1;

  private record Due(Cell cell, int depth, int arrival) {}

  private final Descent descent;
  private final ObjectTable objects;
  private final Function<Cell, List<Cell>> readers;
  private final Map<Cell, Integer> depths = new HashMap<>();
  private final Map<Cell, Cell.Reason> stale = new LinkedHashMap<>();
  private final PriorityQueue<Due> queue =
      new PriorityQueue<>(Comparator.comparingInt(Due::depth).thenComparingInt(Due::arrival));
  private int arrivals;
  private boolean metACycle;

  DescendingStage(Descent descent, ObjectTable objects, Function<Cell, List<Cell>> readers) {
    this.objects = objects;
    this.descent = descent;
    this.readers = readers;
  }

  /**
   * {@code compute} says whether the value has changed. Gives the cells that it leaves to a {@link
   * RecursiveStage}.
   */
  Map<Cell, Cell.Reason> solve(
      Map<Cell, Cell.Reason> seeds, BiPredicate<Cell, Cell.Reason> compute) {
    if (reachFew(seeds.keySet())) {
      return seeds;
    }
    seeds.forEach(this::add);
    while (!metACycle && !queue.isEmpty()) {
      Cell cell = queue.remove().cell;
      Cell.Reason reason = requireNonNull(stale.remove(cell));
      if (compute.test(cell, reason)) {
        readers
            .apply(cell)
            .forEach(
                reader ->
                    add(
                        reader,
                        new Cell.Reason(
                            reason.cause(),
                            reason.direct() && reader.object().equals(cell.object()))));
      }
    }
    return stale;
  }

  private boolean reachFew(Set<Cell> seeds) {
    List<Cell> reached = new ArrayList<>(seeds);
    for (int i = 0; i < reached.size() && reached.size() <= FEW; i++) {
      // A wide tree has too many readers even to list.
      if (descent.hasMoreReaders(objects, reached.get(i).object(), FEW)) {
        return false;
      }
      reached.addAll(readers.apply(reached.get(i)));
    }
    return reached.size() <= FEW;
  }

  private void add(Cell cell, Cell.Reason reason) {
    if (stale.putIfAbsent(cell, reason) == null && !metACycle) {
      queue.add(new Due(cell, depth(cell), arrivals++));
    }
  }

  /**
   * The length of its longest chain of inputs. It keeps its own stack, so data of any depth is
   * safe.
   */
  private int depth(Cell start) {
    Deque<Cell> way = new ArrayDeque<>(List.of(start));
    while (!way.isEmpty() && !metACycle) {
      Cell cell = way.peek();
      List<Cell> inputs = new ArrayList<>(1);
      descent.forEachInput(
          cell.object(), cell.field(), (object, field) -> inputs.add(new Cell(object, field)));
      depths.put(cell, ON_THE_WAY);
      Cell unknown =
          inputs.stream().filter(input -> !depths.containsKey(input)).findFirst().orElse(null);
      if (unknown != null) {
        way.push(unknown);
        continue;
      }
      int depth = 0;
      for (Cell input : inputs) {
        int above = requireNonNull(depths.get(input));
        metACycle |= above == ON_THE_WAY;
        depth = Math.max(depth, above + 1);
      }
      depths.put(way.pop(), depth);
    }
    return requireNonNull(depths.get(start));
  }
}
