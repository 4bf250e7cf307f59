package dev.tenet.internal.engine.program.design;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The values that one entry can take. Each has a position, and the search begins at position 0. */
public interface Candidates {
  boolean isEmpty();

  @Nullable Object at(int position);

  /** The position that a move leads to, if any. */
  OptionalInt move(int position, boolean increase);
}
