package dev.tenet.internal.engine.state.ordered;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.value.KeptError;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of some entries without visiting them.
 *
 * @param total the exact sum of their measures
 * @param unknown whether some measure is null or an error
 * @param faulty whether some measure is an error
 */
public record Summary(
    long leastId,
    @Nullable Object least,
    @Nullable Object greatest,
    BigDecimal total,
    boolean unknown,
    boolean faulty) {
  static Summary of(Node node, EntryForm form) {
    Summary known = node.summary;
    if (known == null) {
      Builder all = new Builder(form);
      all.addParts(node, 0, node.size());
      known = all.build();
      node.summary = known;
    }
    return known;
  }

  /** Of a range of ranks. */
  static Summary of(Tree tree, int from, int to) {
    Builder some = new Builder(tree.form);
    if (tree.root != null && from < to) {
      some.addParts(tree.root, from, to);
    }
    return some.build();
  }

  private static final class Builder {
    private final EntryForm form;
    private long leastId = Long.MAX_VALUE;
    private @Nullable Object least;
    private @Nullable Object greatest;
    private BigDecimal total = BigDecimal.ZERO;
    private boolean unknown;
    private boolean faulty;

    Builder(EntryForm form) {
      this.form = form;
    }

    void addParts(Node node, int from, int to) {
      if (node.isLeaf()) {
        for (int i = Math.max(0, from); i < Math.min(to, node.size()); i++) {
          addEntry(node, i);
        }
        return;
      }
      for (int i = node.childWith(Math.max(0, from));
          i < node.children.length && node.start(i) < to;
          i++) {
        if (from <= node.start(i) && node.start(i + 1) <= to) {
          add(of(node.children[i], form));
        } else {
          addParts(node.children[i], from - node.start(i), to - node.start(i));
        }
      }
    }

    private void addEntry(Node leaf, int index) {
      leastId = Math.min(leastId, leaf.ids[index]);
      Object measure = leaf.cells[index * form.width + form.columns];
      if (measure == null || measure instanceof KeptError) {
        unknown = true;
        faulty |= measure != null;
      } else if (form.measures != null) {
        extend(measure, measure);
        total = form.sums ? total.add(EntryForm.exact(measure)) : total;
      }
    }

    private void add(Summary part) {
      leastId = Math.min(leastId, part.leastId);
      unknown |= part.unknown;
      faulty |= part.faulty;
      if (part.least != null && part.greatest != null) {
        extend(part.least, part.greatest);
        total = total.add(part.total);
      }
    }

    private void extend(Object low, Object high) {
      Comparator<Object> order = requireNonNull(form.measures);
      least = least == null || beats(order.compare(least, low), low, least) ? low : least;
      greatest =
          greatest == null || beats(order.compare(high, greatest), high, greatest)
              ? high
              : greatest;
    }

    /** Of equal decimals the one with the smaller scale wins, as in a running minimum. */
    private static boolean beats(int comparison, Object value, Object best) {
      return comparison > 0
          || (comparison == 0
              && value instanceof BigDecimal a
              && best instanceof BigDecimal b
              && a.scale() < b.scale());
    }

    Summary build() {
      return new Summary(leastId, least, greatest, total, unknown, faulty);
    }
  }
}
