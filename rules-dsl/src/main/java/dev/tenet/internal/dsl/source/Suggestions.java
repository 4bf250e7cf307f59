package dev.tenet.internal.dsl.source;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Suggestions {
  private static final int MOST_LISTED = 28;
  private static final int LONGEST_COMPARED = 200;

  private Suggestions() {}

  /** The candidate that is a slip or two away, if there is one. */
  public static @Nullable String nearest(String name, Collection<String> candidates) {
    String best = null;
    int bestDistance = Math.max(1, name.length() / 3) + 1;
    for (String candidate : candidates) {
      if (name.length() > LONGEST_COMPARED || candidate.length() > LONGEST_COMPARED) {
        continue;
      }
      int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
      if (distance < bestDistance && !candidate.equals(name)) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best;
  }

  /** Names the nearest candidate, else lists them if they are few. */
  public static @Nullable String hint(String name, Collection<String> candidates) {
    String best = nearest(name, candidates);
    if (best != null) {
      return "did you mean '" + best + "'?";
    }
    return candidates.isEmpty() || candidates.size() > MOST_LISTED
        ? null
        : "expected one of: " + String.join(", ", candidates);
  }

  /** The hint as the tail of a one-line message. */
  public static String tail(String name, Collection<String> candidates) {
    String hint = hint(name, candidates);
    return hint == null ? "" : "; " + hint;
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
