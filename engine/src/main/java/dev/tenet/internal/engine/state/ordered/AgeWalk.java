package dev.tenet.internal.engine.state.ordered;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.value.KeptError;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks ranges of a tree from the oldest entry on. It opens a node only when that has the next
 * entry, and may have a measure within the limits.
 */
final class AgeWalk {
  /** A row, or a node with the least id in it. */
  private record Item(long id, Object content) {}

  private static final Comparator<Item> BY_AGE = Comparator.comparingLong(Item::id);

  private final Tree tree;
  private final List<Limit> onMeasure;
  private final PriorityQueue<Item> open = new PriorityQueue<>(BY_AGE);

  AgeWalk(Tree tree, List<Limit> onMeasure) {
    this.tree = tree;
    this.onMeasure = onMeasure;
  }

  void add(int from, int to) {
    if (from < to) {
      open(requireNonNull(tree.root), from, to);
    }
  }

  boolean drain(Predicate<Object> sink) {
    for (Item item = open.poll(); item != null; item = open.poll()) {
      if (item.content instanceof Node node) {
        open(node, 0, node.size());
      } else if (!sink.test(item.content)) {
        return false;
      }
    }
    return true;
  }

  private void open(Node node, int from, int to) {
    EntryForm form = tree.form;
    for (int i = Math.max(0, from); node.isLeaf() && i < Math.min(to, node.size()); i++) {
      Object measure = node.cells[i * form.width + form.columns];
      boolean unknown = measure == null || measure instanceof KeptError;
      if (mayPass(
          unknown ? null : measure,
          unknown ? null : measure,
          unknown,
          measure instanceof KeptError)) {
        open.add(new Item(node.ids[i], requireNonNull(node.cells[(i + 1) * form.width - 1])));
      }
    }
    for (int i = node.isLeaf() ? 0 : node.childWith(Math.max(0, from));
        i < node.children.length && node.start(i) < to;
        i++) {
      if (from > node.start(i) || node.start(i + 1) > to) {
        open(node.children[i], from - node.start(i), to - node.start(i));
        continue;
      }
      Summary summary = Summary.of(node.children[i], form);
      if (mayPass(summary.least(), summary.greatest(), summary.unknown(), summary.faulty())) {
        open.add(new Item(summary.leastId(), node.children[i]));
      }
    }
  }

  private boolean mayPass(
      @Nullable Object least, @Nullable Object greatest, boolean unknown, boolean faulty) {
    for (int i = 0; i < onMeasure.size() && !faulty; i++) {
      Limit limit = onMeasure.get(i);
      Object bound = limit.value();
      Object best = limit.op().isUpperLimit() ? least : greatest;
      if (!(limit.orNull() && (unknown || bound == null))
          && (bound == null
              || best == null
              || !limit.allows(requireNonNull(tree.form.measures).compare(best, bound)))) {
        return false;
      }
    }
    return true;
  }
}
