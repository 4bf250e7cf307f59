package dev.tenet.internal.dsl.yaml;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.Locale;

/**
 * How large a node is once its aliases are written out, which is what its readers have to walk.
 *
 * @param depth the levels of lists and mappings
 */
record NodeSize(long values, long characters, int depth) {
  static final int MOST_LEVELS = 100;
  static final int MOST_VALUES = 250_000;
  static final NodeSize NONE = new NodeSize(0, 0, 0);

  /** Adds a node that stands {@code level} deep, and refuses a total beyond the limits. */
  NodeSize plus(NodeSize node, int level, Span place) {
    NodeSize sum =
        new NodeSize(
            values + node.values,
            characters + node.characters,
            Math.max(depth, level + node.depth));
    if (sum.depth > MOST_LEVELS) {
      throw new ProblemException(
          place, "lists and mappings are nested more than " + MOST_LEVELS + " deep", null);
    }
    if (sum.values > MOST_VALUES || sum.characters > SourceFile.MOST_BYTES) {
      throw new ProblemException(
          place,
          String.format(
              Locale.ROOT,
              "with its aliases written out, the file has more than %,d values or %,d characters",
              MOST_VALUES,
              SourceFile.MOST_BYTES),
          "split it into several files");
    }
    return sum;
  }
}
