package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.engine.state.journal.Journal;

/** Carries a {@code skip} from a rule's action to the call that set the rule off. */
final class Skips {
  private final Journal journal;

  /** Of the innermost call. */
  private boolean[] skipped = {false};

  Skips(Journal journal) {
    this.journal = journal;
  }

  /** Runs rules, and says whether one of them skipped. No call further out hears of that. */
  boolean during(Runnable rules) {
    boolean[] outer = skipped;
    skipped = new boolean[1];
    try {
      rules.run();
      return skipped[0];
    } finally {
      skipped = outer;
    }
  }

  void skip() {
    boolean[] call = skipped;
    boolean before = call[0];
    journal.onRollback(() -> call[0] = before);
    call[0] = true;
  }
}
