package dev.tenet.internal.engine.api.importing.files;

import java.io.IOException;

/** A file cannot be read beyond some line. */
public final class UnreadableText extends IOException {
  private final long line;
  private final String reason;

  UnreadableText(long line, String reason) {
    super(reason);
    this.line = line;
    this.reason = reason;
  }

  public long line() {
    return line;
  }

  public String reason() {
    return reason;
  }
}
