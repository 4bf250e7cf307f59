package dev.tenet.internal.engine.state.aggregates;

import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.undo.Heap;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A running minimum or maximum. It is a heap rather than a sorted tree, since a change far from the
 * extreme then visits only a few members. A value that has gone stays until it comes to the top, or
 * until half of the values have gone.
 */
final class Extreme extends Accumulator {
  /** One value, and how many members have it. */
  private static final class Holders {
    final Object value;
    int count;

    Holders(Object value) {
      this.value = value;
    }
  }

  private KeyTable<Object, Holders> byValue = new KeyTable<>();
  private Heap<Holders> heap;
  private int heldValues;

  Extreme(boolean max, Type type) {
    Comparator<Object> order = Values.order(type);
    heap =
        new Heap<>(
            (a, b) -> {
              int comparison =
                  max ? order.compare(b.value, a.value) : order.compare(a.value, b.value);
              // Of equal decimals the one with the smaller scale wins, whatever order they came in.
              return comparison != 0 ? comparison : Integer.compare(scale(a.value), scale(b.value));
            });
  }

  private static int scale(Object value) {
    return value instanceof BigDecimal decimal ? decimal.scale() : 0;
  }

  @Override
  void count(@Nullable Object value, int weight, Undo undo) {
    if (value == null) {
      return;
    }
    Holders known = byValue.get(value);
    Holders holders = known != null ? known : add(value, undo);
    int countBefore = holders.count;
    int heldBefore = heldValues;
    undo.add(
        () -> {
          holders.count = countBefore;
          heldValues = heldBefore;
        });
    holders.count += weight;
    if (countBefore == 0) {
      heldValues++;
    } else if (holders.count == 0) {
      heldValues--;
      dropGone(undo);
    }
  }

  private Holders add(Object value, Undo undo) {
    Holders holders = new Holders(value);
    byValue.put(value, holders, undo);
    heap.add(holders, undo);
    return holders;
  }

  private void dropGone(Undo undo) {
    if (heap.size() > 2 * heldValues) {
      Heap<Holders> oldHeap = heap;
      KeyTable<Object, Holders> oldTable = byValue;
      undo.add(
          () -> {
            heap = oldHeap;
            byValue = oldTable;
          });
      byValue = new KeyTable<>();
      heap = oldHeap.filtered(holders -> holders.count > 0);
      heap.forEach(holders -> byValue.put(holders.value, holders, Undo.NONE));
    }
    for (Holders top = heap.peek(); top != null && top.count == 0; top = heap.peek()) {
      byValue.put(top.value, null, undo);
      heap.removeFirst(undo);
    }
  }

  @Override
  public @Nullable Object result() {
    Holders top = heap.peek();
    return top == null ? null : top.value;
  }
}
