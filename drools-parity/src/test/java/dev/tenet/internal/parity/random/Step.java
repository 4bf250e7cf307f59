package dev.tenet.internal.parity.random;

import dev.tenet.internal.parity.Facts;
import java.util.List;

/**
 * One transaction.
 *
 * @param savepoint the index of the change before which Tenet undoes a savepoint, or -1
 */
public record Step(List<Change> changes, int savepoint) {
  public void apply(Facts facts, Runnable atTheSavepoint) {
    for (int i = 0; i < changes.size(); i++) {
      if (i == savepoint) {
        atTheSavepoint.run();
      }
      changes.get(i).apply(facts);
    }
  }

  public void apply(Facts facts) {
    apply(facts, () -> {});
  }
}
