package dev.tenet.internal.persistence;

import java.util.Set;

/**
 * The instances that can write, as one of them last saw them. Ids are never 0.
 *
 * @param holder the one that has the turn, or 0
 * @param dead those that have been silent for longer than their leases. One that left cleanly is in
 *     neither set
 */
public record Roster(long self, long holder, Set<Long> alive, Set<Long> dead) {
  public boolean isAlone() {
    return alive.stream().allMatch(id -> id == self);
  }

  public boolean anotherHoldsTheTurn() {
    return holder != self && alive.contains(holder);
  }
}
