package dev.tenet.internal.engine.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hash table without a node for each entry, and without a box for an int key. A look-up in a
 * large {@link HashMap} waits for memory three times in a row, and here once.
 */
final class KeyTable {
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

  /** An int key itself, or the hash code of another. No two entries have the same. */
  private long[] codes = new long[LEAST_CAPACITY];

  /** For each place the key, which is null for an int, and then the value. */
  private @Nullable Object[] entries = new Object[2 * LEAST_CAPACITY];

  private int size;

  /** The keys whose codes were taken. A {@link HashMap} stays quick however many have one code. */
  private @Nullable Map<Object, Object> clashes;

  @Nullable Object get(Object key) {
    int place = placeOf(code(key));
    return holds(place, key) ? entries[2 * place + 1] : clashes == null ? null : clashes.get(key);
  }

  void put(Object key, Object value) {
    long code = code(key);
    int place = placeOf(code);
    if (holds(place, key)) {
      entries[2 * place + 1] = value;
    } else if (isTaken(place) || (clashes != null && clashes.containsKey(key))) {
      clashes = clashes == null ? new HashMap<>() : clashes;
      clashes.put(key, value);
    } else {
      fill(place, code, key instanceof Long ? null : key, value);
      if (++size > codes.length / 4 * 3) {
        resize(2 * codes.length);
      }
    }
  }

  void remove(Object key) {
    int place = placeOf(code(key));
    if (holds(place, key)) {
      vacate(place);
      if (--size < codes.length / 8) {
        resize(codes.length / 2);
      }
    } else if (clashes != null && clashes.remove(key) != null && clashes.isEmpty()) {
      clashes = null;
    }
  }

  /** In no particular order. */
  List<Object> keys() {
    List<Object> keys = new ArrayList<>(clashes == null ? Set.of() : clashes.keySet());
    for (int place = 0; place < codes.length; place++) {
      if (isTaken(place)) {
        keys.add(Objects.requireNonNullElse(entries[2 * place], codes[place]));
      }
    }
    return keys;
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

  /** Empties a place, and moves back each later entry whose search would now end there. */
  private void vacate(int place) {
    int gap = place;
    for (int next = wrap(gap + STRIDE); isTaken(next); next = wrap(next + STRIDE)) {
      if (strides(home(codes[next]), next) >= strides(gap, next)) {
        fill(gap, codes[next], entries[2 * next], entries[2 * next + 1]);
        gap = next;
      }
    }
    fill(gap, 0, null, null);
  }

  private void fill(int place, long code, @Nullable Object key, @Nullable Object value) {
    codes[place] = code;
    entries[2 * place] = key;
    entries[2 * place + 1] = value;
  }

  private void resize(int capacity) {
    long[] oldCodes = codes;
    @Nullable Object[] old = entries;
    codes = new long[capacity];
    entries = new Object[2 * capacity];
    for (int place = 0; place < oldCodes.length; place++) {
      if (old[2 * place + 1] != null) {
        fill(placeOf(oldCodes[place]), oldCodes[place], old[2 * place], old[2 * place + 1]);
      }
    }
  }
}
