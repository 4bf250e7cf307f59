package dev.tenet.internal.dsl.catchment;

import java.util.ArrayList;
import java.util.List;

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
}
