package dev.tenet.testkit.internal;

import dev.tenet.internal.dsl.syntax.Durations;
import java.time.Duration;

/** Closes the database, lets time pass unseen, and opens it from disk. */
record ReopenStep(Duration downtime) implements Step {
  @Override
  public void play(Stage stage) {
    stage
        .narrator()
        .step(
            "reopen",
            downtime.isZero()
                ? "the process restarts"
                : "the process stops, and is down for " + Durations.format(downtime));
    stage.shutDown();
    if (!downtime.isZero()) {
      stage.clock().jumpTo(stage.clock().instant().plus(downtime));
      stage.narrator().step("", "the process restarts");
    }
    stage.open();
  }
}
