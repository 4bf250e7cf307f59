package dev.tenet.internal.engine.state.ordered;

import dev.tenet.internal.dsl.model.Op;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a tree that have certain first values, and whose next value and measure are within
 * limits.
 */
public final class Range {
  private final Tree tree;
  private final @Nullable Object[] equal;
  private final List<Limit> onMeasure;
  private int from;
  private int to;

  /** The entries whose next value is null, if they pass and do not follow straight on. */
  private int nullsFrom;

  private int nullsTo;

  public Range(Tree tree, @Nullable Object[] equal, List<Limit> onNext, List<Limit> onMeasure) {
    this.tree = tree;
    this.equal = equal;
    this.onMeasure = onMeasure;
    boolean nullsPass = true;
    from = -1;
    to = Integer.MAX_VALUE;
    for (Limit limit : onNext) {
      nullsPass &= limit.orNull();
      narrow(limit);
    }
    from = from < 0 ? rank(value -> false) : from;
    to =
        Math.max(
            from, to == Integer.MAX_VALUE ? rank(value -> onNext.isEmpty() || value != null) : to);
    if (nullsPass && !onNext.isEmpty()) {
      nullsFrom = rank(Objects::nonNull);
      nullsTo = rank(value -> true);
    }
  }

  private void narrow(Limit limit) {
    Object bound = limit.value();
    int column = equal.length;
    if (bound == null) {
      to = limit.orNull() ? to : 0;
      return;
    }
    if (limit.op().isUpperLimit()) {
      to = Math.min(to, rank(value -> limit.allows(tree.form.compare(column, value, bound))));
      return;
    }
    from = Math.max(from, rank(value -> !limit.allows(tree.form.compare(column, value, bound))));
    if (limit.op() == Op.STARTS_WITH) {
      to =
          Math.min(
              to,
              rank(
                  value ->
                      value instanceof String text
                          && (text.compareTo((String) bound) < 0
                              || text.startsWith((String) bound))));
    }
  }

  /**
   * The rank of the first entry with the right first values whose next one is not {@code before}.
   */
  private int rank(Predicate<@Nullable Object> before) {
    return equal.length == 0 && tree.form.columns == 0
        ? (before.test(null) ? tree.size() : 0)
        : tree.rank(
            (cells, at, id) -> {
              int comparison = compareStart(cells, at);
              return comparison != 0 ? comparison < 0 : before.test(cells[at + equal.length]);
            });
  }

  private int compareStart(@Nullable Object[] cells, int at) {
    int comparison = 0;
    for (int column = 0; column < equal.length && comparison == 0; column++) {
      comparison = tree.form.compare(column, cells[at + column], equal[column]);
    }
    return comparison;
  }

  /** How many entries it has, if the limits on the measure are left aside. */
  public int size() {
    return to - from + nullsTo - nullsFrom;
  }

  /** Whether it has limits on the measure, and so may have far fewer entries than that. */
  public boolean prunes() {
    return !onMeasure.isEmpty();
  }

  /** Whether its entries lie in the order of their ids. */
  public boolean isByAge() {
    return equal.length == tree.form.columns;
  }

  /** Leaves out the entries up to an id. They must lie by age. */
  public void skipThrough(long lastId) {
    from =
        tree.rank(
            (cells, at, id) -> {
              int comparison = compareStart(cells, at);
              return comparison != 0 ? comparison < 0 : id <= lastId;
            });
  }

  /** The next value of its first entry, or of its last; null if there is none. */
  public @Nullable Object edge(boolean first) {
    return from == to ? null : new Cursor(tree).cell(first ? from : to - 1, equal.length);
  }

  public Summary summary() {
    return Summary.of(tree, from, to);
  }

  /** The measures of its entries, or if they have none, their rows. */
  public List<@Nullable Object> values() {
    return tree.slice(from, to, tree.form.columns);
  }

  /**
   * Hands over its rows, oldest first, until the sink answers false. Says whether it got to the
   * end.
   */
  public boolean byAge(Predicate<Object> sink) {
    AgeWalk walk = new AgeWalk(tree, onMeasure);
    if (isByAge()) {
      return new ColumnWalk(tree, List.of(), equal.length, sink).walk(from, to);
    }
    walk.add(from, to);
    walk.add(nullsFrom, nullsTo);
    return walk.drain(sink);
  }

  /**
   * The same in the order of the next columns, with nulls last in either direction, and then by
   * age.
   */
  public boolean sorted(List<Boolean> descending, Predicate<Object> sink) {
    ColumnWalk walk = new ColumnWalk(tree, descending, equal.length, sink);
    return walk.walk(from, to) && walk.walk(nullsFrom, nullsTo);
  }
}
