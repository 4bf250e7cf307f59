package dev.tenet.internal.engine.transaction;

import dev.tenet.Progress;
import java.util.Collection;
import java.util.function.Consumer;

/** Goes over many objects, and says how far it has come. */
public final class Passes {
  private static final int BETWEEN_REPORTS = 10_000;

  private Passes() {}

  /** A short pass reports nothing. */
  public static <T> void over(
      Collection<T> items, String stage, Progress progress, Consumer<T> visit) {
    long total = items.size();
    long done = 0;
    for (T item : items) {
      visit.accept(item);
      if (++done % BETWEEN_REPORTS == 0 || (done == total && done > BETWEEN_REPORTS)) {
        progress.at(stage, done, total);
      }
    }
  }
}
