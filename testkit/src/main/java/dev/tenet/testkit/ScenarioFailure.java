package dev.tenet.testkit;

import dev.tenet.Location;
import org.jspecify.annotations.Nullable;

/**
 * A step did not go as its scenario says. The message gives the place, what was expected and what
 * happened. The cause is what the step threw, if anything.
 */
public final class ScenarioFailure extends AssertionError {
  private final Location location;
  private final String report;

  ScenarioFailure(Location location, String report, @Nullable Throwable cause) {
    super(report, cause);
    this.location = location;
    this.report = report;
  }

  /** Where the step, or the part of it that failed, is written. */
  public Location location() {
    return location;
  }

  /** The whole report, never null. It is for people, and its wording may change. */
  @Override
  public String getMessage() {
    return report;
  }
}
