package dev.tenet.internal.engine.importing;

import java.io.IOException;

/** A file cannot be read beyond some line. */
final class UnreadableText extends IOException {
  private final long line;
  private final String reason;

  UnreadableText(long line, String reason) {
    super(reason);
    this.line = line;
    this.reason = reason;
  }

  long line() {
    return line;
  }

  String reason() {
    return reason;
  }
}
