package dev.tenet.testkit.internal;

import dev.tenet.Location;
import org.jspecify.annotations.Nullable;

/** A failed step, worded for the user. */
public final class StepFailure extends RuntimeException {
  private final Location location;
  private final String report;

  StepFailure(Location location, String report, @Nullable Throwable cause) {
    super(report, cause);
    this.location = location;
    this.report = report;
  }

  public Location location() {
    return location;
  }

  @Override
  public String getMessage() {
    return report;
  }
}
