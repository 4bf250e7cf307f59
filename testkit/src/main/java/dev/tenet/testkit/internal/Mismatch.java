package dev.tenet.testkit.internal;

import org.jspecify.annotations.Nullable;

/** A step as a whole went otherwise than written. Whoever catches this knows its place. */
final class Mismatch extends RuntimeException {
  private final String headline;
  private final String details;

  Mismatch(String headline, String expected, String actual, @Nullable Throwable cause) {
    super(headline, cause);
    this.headline = headline;
    this.details = Reports.compare(expected, actual);
  }

  String headline() {
    return headline;
  }

  String details() {
    return details;
  }
}
