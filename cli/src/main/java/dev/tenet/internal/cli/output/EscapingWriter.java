package dev.tenet.internal.cli.output;

import java.io.IOException;
import java.io.Writer;

/** Passes text on as {@link Text#harmless} makes it. */
public final class EscapingWriter extends Writer {
  private final Writer target;

  public EscapingWriter(Writer target) {
    this.target = target;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    target.write(Text.harmless(new String(text, offset, length)));
  }

  @Override
  public void flush() throws IOException {
    target.flush();
  }

  @Override
  public void close() throws IOException {
    target.close();
  }
}
