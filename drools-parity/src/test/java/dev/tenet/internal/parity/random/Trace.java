package dev.tenet.internal.parity.random;

import java.util.ArrayList;
import java.util.List;

/** The global to which each consequence says what it matched. It can make one of them fail. */
public final class Trace {
  public static final String FAILURE = "the fuse has blown";

  private final List<String> lines = new ArrayList<>();
  private int fuse;

  public void add(String line) {
    lines.add(line);
    if (lines.size() == fuse) {
      throw new IllegalStateException(FAILURE);
    }
  }

  /** The consequence that adds this line, counted from 1, throws. */
  public void failAt(int line) {
    fuse = line;
  }

  /** Gives the lines, and starts afresh. */
  public List<String> drain() {
    List<String> drained = List.copyOf(lines);
    lines.clear();
    fuse = 0;
    return drained;
  }
}
