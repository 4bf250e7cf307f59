package dev.tenet.testkit.internal;

import java.time.Instant;
import java.util.function.UnaryOperator;

/**
 * Moves the clock, and runs each piece of due work at its own time.
 *
 * @param text how far, for the narration
 * @param target gives the new time from the present one
 */
record AdvanceStep(String text, UnaryOperator<Instant> target) implements Step {
  @Override
  public void play(Stage stage) {
    stage.narrator().step("advance", text);
    Instant now = stage.clock().instant();
    Instant then = target.apply(now);
    if (then.isBefore(now)) {
      throw new Mismatch(
          "the clock cannot advance into the past",
          "an instant from " + now + " on",
          then.toString(),
          null);
    }
    while (stage.clock().instant().isBefore(then)) {
      stage
          .clock()
          .advanceTo(
              stage
                  .session()
                  .nextDue()
                  .filter(due -> due.isAfter(stage.clock().instant()) && due.isBefore(then))
                  .orElse(then));
      stage.worker().takeAll();
    }
  }
}
