package dev.tenet.internal.engine.program.design;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A position for each entry, in plan order. It is immutable. */
public final class Combination {
  private final int[] positions;

  private Combination(int[] positions) {
    this.positions = positions;
  }

  /** Every entry at its start. */
  public static Combination first(int entries) {
    return new Combination(new int[entries]);
  }

  public int position(int entry) {
    return positions[entry];
  }

  /** A copy in which one entry has moved and others are back at their start. */
  public Combination moved(int entry, int position, List<Integer> restarted) {
    int[] copy = positions.clone();
    copy[entry] = position;
    restarted.forEach(other -> copy[other] = 0);
    return new Combination(copy);
  }

  public boolean agreesWith(Combination other, List<Integer> entries) {
    return entries.stream().allMatch(entry -> positions[entry] == other.positions[entry]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Combination combination
        && Arrays.equals(positions, combination.positions);
  }

  /** Positions are small and dense, so the usual multiplier of 31 would collide all the time. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (int position : positions) {
      hash = (hash + position) * 0x9E3779B1;
    }
    return hash;
  }
}
