package dev.tenet.testkit;

import dev.tenet.Location;
import org.jspecify.annotations.Nullable;

/**
 * A step did not go as its scenario says. The message gives the place, what was expected and what
 * happened.
 */
public final class ScenarioFailure extends AssertionError {
  private final Location location;
  private final String report;

  /** The report is the whole message; the cause is what the step threw, if anything. */
  public ScenarioFailure(Location location, String report, @Nullable Throwable cause) {
    super(report, cause);
    this.location = location;
    this.report = report;
  }

  /** Where the step, or the part of it that failed, is written. */
  public Location location() {
    return location;
  }

  @Override
  public String getMessage() {
    return report;
  }
}
