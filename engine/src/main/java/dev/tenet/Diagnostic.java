package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * One error in a schema or script.
 *
 * @param hint what to write instead, if that is known
 * @param text all of it as a compiler prints it, with the source line and carets
 */
public record Diagnostic(Location location, String message, @Nullable String hint, String text) {
  @Override
  public String toString() {
    return text;
  }
}
