package dev.tenet.internal.engine.simulation;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded choices. */
public final class Dice {
  private final Random random;

  public Dice(long seed) {
    random = new Random(new java.util.SplittableRandom(seed).nextLong());
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  /** Null if there is nothing to pick. */
  public <T> T pick(List<T> items) {
    return items.isEmpty() ? null : items.get(below(items.size()));
  }

  public String of(String... words) {
    return pick(List.of(words));
  }

  /** Tries until something comes of it. */
  public static <T> T insist(Supplier<T> attempt) {
    T result = attempt.get();
    while (result == null) {
      result = attempt.get();
    }
    return result;
  }
}
