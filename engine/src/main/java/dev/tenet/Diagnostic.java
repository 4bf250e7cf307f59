package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * One error, warning or note about a schema or script.
 *
 * @param hint what to write instead, if that is known
 * @param text all of it as a compiler prints it, with the source line and carets
 */
public record Diagnostic(
    Severity severity, Location location, String message, @Nullable String hint, String text) {
  /** How much it matters. */
  public enum Severity {
    /** The text cannot be used. */
    ERROR,
    /** It works, but may not do what is meant, or may be slow. */
    WARNING,
    /** It is worth knowing, and often intended. */
    NOTE
  }

  @Override
  public String toString() {
    return text;
  }
}
