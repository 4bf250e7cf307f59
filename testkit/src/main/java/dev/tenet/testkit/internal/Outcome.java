package dev.tenet.testkit.internal;

import dev.tenet.ImportException;
import dev.tenet.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * How a transaction must end.
 *
 * @param refusal the name under which it must be refused, or null if it must commit
 */
record Outcome(@Nullable String refusal) {
  static final Outcome COMMIT = new Outcome(null);

  /** Runs the transaction, and throws {@link Mismatch} if it ends otherwise. */
  void demand(Stage stage, Runnable transaction) {
    String expected = refusal == null ? "a commit" : "a refusal by " + refusal;
    try {
      transaction.run();
    } catch (RefusedException e) {
      if (!e.rule().equals(refusal)) {
        throw new Mismatch(
            refusal == null
                ? "the transaction was refused"
                : "the transaction was refused under another name",
            expected,
            e.getMessage(),
            e);
      }
      stage.narrator().effect(e.getMessage());
      return;
    } catch (ImportException badRows) {
      if (!"error".equals(refusal)) {
        throw badRows;
      }
      stage.narrator().effect(badRows.getMessage());
      return;
    }
    if (refusal != null) {
      throw new Mismatch("the transaction was not refused", expected, "it committed", null);
    }
  }
}
