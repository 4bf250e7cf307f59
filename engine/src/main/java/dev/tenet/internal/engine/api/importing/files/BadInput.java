package dev.tenet.internal.engine.api.importing.files;

/** A cell or header cannot be read. Whoever catches this knows the place. */
public class BadInput extends RuntimeException {
  private static final int LONGEST_QUOTE = 60;

  private final String reason;

  public BadInput(String reason) {
    // No stack trace: a file may have a million bad cells.
    super(reason, null, false, false);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }

  /** A user's text, made short and safe for a one-line message. */
  public static String quote(String text) {
    String shown =
        text.codePointCount(0, text.length()) > LONGEST_QUOTE
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..."
            : text;
    return "'"
        + shown.replaceAll("\r\n|\r|\n", "\\\\n").replace("\t", "\\t").replaceAll("\\p{Cc}", "?")
        + "'";
  }
}
