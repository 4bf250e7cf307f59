package dev.tenet.internal.engine.state.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hash table without a node for each entry, and without a box for an int key. A look-up in a
 * large {@link HashMap} waits for memory three times in a row, and here once.
 */
@SuppressWarnings("unchecked") // Only put(K, V) fills the table.
public final class KeyTable<K, V> {
  /** Keeps whoever chooses the keys from choosing their places. */
  private static final long SEED = new SplittableRandom().nextLong();

  /**
   * Runs of 16 consecutive keys lie side by side, and so share cache lines. A search steps over
   * such a run.
   */
  private static final int RUN_BITS = 4;

  private static final int STRIDE = (1 << RUN_BITS) + 1;

  /** Multiplying by this undoes a multiplication by {@link #STRIDE}. */
  private static final int STRIDE_INVERSE = 0xF0F0F0F1;

  private static final int LEAST_CAPACITY = 4;
  private static final int NO_GAP = -1;

  /** An int key itself, or the hash code of another. No two entries have the same. */
  private long[] codes = new long[LEAST_CAPACITY];

  /** For each place the key, which is null for an int, and then the value. */
  private @Nullable Object[] entries = new Object[2 * LEAST_CAPACITY];

  private int size;

  /**
   * The place that a removal is emptying. It is a field, so that undoing can finish the removal.
   */
  private int gap = NO_GAP;

  private @Nullable Clashes clashes;

  public int size() {
    return size + (clashes == null ? 0 : clashes.size());
  }

  public @Nullable V get(K key) {
    return Pin.isInSight()
            && Pin.imageOf(this) instanceof Map<?, ?> earlier
            && earlier.containsKey(key)
        ? (V) earlier.get(key)
        : current(key);
  }

  /**
   * A table may be too large to copy, so its image is the earlier values of the keys that have
   * changed.
   */
  private void preserve(K key, Pin pin) {
    Map<K, @Nullable V> earlier = (Map<K, @Nullable V>) pin.keep(this, table -> new HashMap<>(), 0);
    if (earlier != null && !earlier.containsKey(key)) {
      earlier.put(key, current(key));
      pin.grow(0);
    }
  }

  private @Nullable V current(K key) {
    int place = placeOf(code(key));
    return (V)
        (holds(place, key) ? entries[2 * place + 1] : clashes == null ? null : clashes.get(key));
  }

  /** Null removes the key. */
  public void put(K key, @Nullable V value, Undo undo) {
    for (Pin pin : undo.pins()) {
      preserve(key, pin);
    }
    long code = code(key);
    int place = placeOf(code);
    if (holds(place, key)) {
      change(place, code, entries[2 * place], value, undo);
    } else if (clashes != null && clashes.get(key) != null) {
      clashes.set(key, value, undo);
    } else if (value != null && isTaken(place)) {
      clashes = clashes == null ? new Clashes() : clashes;
      clashes.set(key, value, undo);
    } else if (value != null) {
      if (size == codes.length / 4 * 3) {
        // Growth is kept, or each of many refusals at this very size would pay for it again.
        resize(2 * codes.length);
        place = placeOf(code);
      }
      change(place, code, key instanceof Long ? null : key, value, undo);
    }
  }

  /** In no particular order. */
  public List<K> keys() {
    List<Object> keys = new ArrayList<>(clashes == null ? List.of() : clashes.keys());
    for (int place = 0; place < codes.length; place++) {
      if (isTaken(place)) {
        keys.add(Objects.requireNonNullElse(entries[2 * place], codes[place]));
      }
    }
    return (List<K>) keys;
  }

  private void change(
      int place, long code, @Nullable Object key, @Nullable Object value, Undo undo) {
    Object before = entries[2 * place + 1];
    undo.add(
        () -> {
          closeGap();
          set(placeOf(code), code, key, before);
        });
    set(place, code, key, value);
    if (value == null && size < codes.length / 8) {
      long[] oldCodes = codes;
      @Nullable Object[] oldEntries = entries;
      undo.add(
          () -> {
            codes = oldCodes;
            entries = oldEntries;
          });
      resize(codes.length / 2);
    }
  }

  private void set(int place, long code, @Nullable Object key, @Nullable Object value) {
    boolean taken = isTaken(place);
    if (value != null) {
      fill(place, code, key, value);
      size += taken ? 0 : 1;
    } else if (taken) {
      gap = place;
      closeGap();
    }
  }

  private static long code(Object key) {
    return key instanceof Long whole ? whole : key.hashCode();
  }

  private boolean isTaken(int place) {
    return entries[2 * place + 1] != null;
  }

  private boolean holds(int place, Object key) {
    return isTaken(place)
        && (key instanceof Long ? entries[2 * place] == null : key.equals(entries[2 * place]));
  }

  /** Where the code is, or else where it would go. */
  private int placeOf(long code) {
    int place = home(code);
    while (isTaken(place) && codes[place] != code) {
      place = wrap(place + STRIDE);
    }
    return place;
  }

  private int home(long code) {
    long run = ((code >> RUN_BITS) ^ SEED) * 0x9E3779B97F4A7C15L;
    run = (run ^ (run >>> 32)) * 0x9E3779B97F4A7C15L;
    return wrap((int) (run >>> 32) + (int) (code & ((1 << RUN_BITS) - 1)));
  }

  private int wrap(int place) {
    return place & (codes.length - 1);
  }

  private int strides(int from, int to) {
    return wrap((to - from) * STRIDE_INVERSE);
  }

  /** Empties the gap, and moves back each later entry whose search would now end there. */
  private void closeGap() {
    if (gap == NO_GAP) {
      return;
    }
    for (int next = wrap(gap + STRIDE); isTaken(next); next = wrap(next + STRIDE)) {
      if (strides(home(codes[next]), next) >= strides(gap, next)) {
        fill(gap, codes[next], entries[2 * next], entries[2 * next + 1]);
        gap = next;
      }
    }
    fill(gap, 0, null, null);
    gap = NO_GAP;
    size--;
  }

  private void fill(int place, long code, @Nullable Object key, @Nullable Object value) {
    codes[place] = code;
    entries[2 * place] = key;
    entries[2 * place + 1] = value;
  }

  /** Builds the new arrays aside, so that a failure changes nothing. */
  private void resize(int capacity) {
    KeyTable<K, V> resized = new KeyTable<>();
    resized.codes = new long[capacity];
    resized.entries = new Object[2 * capacity];
    for (int place = 0; place < codes.length; place++) {
      if (isTaken(place)) {
        resized.fill(
            resized.placeOf(codes[place]),
            codes[place],
            entries[2 * place],
            entries[2 * place + 1]);
      }
    }
    codes = resized.codes;
    entries = resized.entries;
  }
}
