package dev.tenet.internal.dsl.catchment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The objects that one place in an expression can stand for, given as the ways back from such an
 * object to the expression's subject. Recursive methods make the graph cyclic.
 */
public final class Reach {
  private final List<Way> ways = new ArrayList<>();

  Reach(Way... ways) {
    this.ways.addAll(List.of(ways));
  }

  void add(Way way) {
    ways.add(way);
  }

  public List<Way> ways() {
    return ways;
  }

  /**
   * Every way from here on, however indirect, but for those beyond a way that {@code passes}
   * rejects.
   */
  public List<Way> allWays(Predicate<Way> passes) {
    List<Way> all = new ArrayList<>(ways);
    Set<Reach> seen = new HashSet<>(Set.of(this));
    for (int i = 0; i < all.size(); i++) {
      Reach next = all.get(i).to();
      if (next != null && passes.test(all.get(i)) && seen.add(next)) {
        all.addAll(next.ways);
      }
    }
    return all;
  }
}
