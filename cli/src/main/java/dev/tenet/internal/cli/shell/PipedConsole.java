package dev.tenet.internal.cli.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads entries from a file or a pipe, without prompts. */
final class PipedConsole implements Console {
  private final BufferedReader lines;
  private final PrintWriter out;
  private final PrintWriter err;

  PipedConsole(InputStream in, PrintWriter out, PrintWriter err) {
    this.lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder()));
    this.out = out;
    this.err = err;
  }

  @Override
  public @Nullable String read(String prompt) {
    try {
      String entry = lines.readLine();
      while (entry != null && Entries.isOpen(entry)) {
        String more = lines.readLine();
        if (more == null) {
          break;
        }
        entry += "\n" + more;
      }
      return entry != null && entry.startsWith("\uFEFF") ? entry.substring(1) : entry;
    } catch (IOException e) {
      throw new UncheckedIOException(
          e instanceof CharacterCodingException ? "it is not valid UTF-8" : e.getMessage(), e);
    }
  }

  @Override
  public boolean isInteractive() {
    return false;
  }

  @Override
  public void result(String text) {
    out.println(text);
    out.flush();
  }

  @Override
  public void notice(String text) {
    err.println(text);
  }

  @Override
  public void close() {}
}
