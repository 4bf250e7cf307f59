package dev.tenet.testkit;

import static java.util.Objects.requireNonNull;

import dev.tenet.Location;
import dev.tenet.testkit.internal.StepFailure;

/**
 * A step did not go as its scenario says. The message gives the place, what was expected and what
 * happened. The cause is what the step threw, if anything.
 */
public final class ScenarioFailure extends AssertionError {
  private final Location location;

  ScenarioFailure(StepFailure failure) {
    super(failure.getMessage(), failure.getCause());
    this.location = failure.location();
  }

  /** Where the step, or the part of it that failed, is written. */
  public Location location() {
    return location;
  }

  /** The whole report, never null. It is for people, and its wording may change. */
  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
