package dev.tenet.internal.engine.api;

import dev.tenet.internal.engine.program.code.Steps;
import java.io.IOException;
import java.io.Writer;

/** Writes the application's file without keeping the database's writers waiting for it. */
final class AsideWriter extends Writer {
  @FunctionalInterface
  private interface Output {
    void run() throws IOException;
  }

  private final Writer out;
  private final Steps steps;

  AsideWriter(Writer out, Steps steps) {
    this.out = out;
    this.steps = steps;
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    aside(() -> out.write(text, from, length));
  }

  @Override
  public void flush() throws IOException {
    aside(out::flush);
  }

  @Override
  public void close() throws IOException {
    aside(out::close);
  }

  private void aside(Output output) throws IOException {
    steps.sharing().leave();
    try {
      output.run();
    } finally {
      steps.sharing().enter();
    }
  }
}
