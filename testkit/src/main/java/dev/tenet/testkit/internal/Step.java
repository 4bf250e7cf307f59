package dev.tenet.testkit.internal;

/** One step of a scenario. */
sealed interface Step
    permits DoStep,
        LongStep,
        ExpectStep,
        EmittedStep,
        RunningStep,
        AnswerStep,
        AdvanceStep,
        ReopenStep,
        CompactStep,
        ApplyStep,
        ImportStep {
  /**
   * Narrates and does it. Throws {@link Mismatch}, or a failure that points to one of its parts.
   */
  void play(Stage stage);
}
