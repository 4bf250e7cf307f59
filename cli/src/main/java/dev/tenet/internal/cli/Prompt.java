package dev.tenet.internal.cli;

import dev.tenet.Answers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Asks the questions of {@code solve} on standard error, and reads a line for each. */
final class Prompt implements Answers {
  private final Terminal terminal;
  private final BufferedReader lines;

  Prompt(Terminal terminal) {
    this.terminal = terminal;
    this.lines = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
  }

  /** An empty line or the end of the input is no answer. A line that is no value is asked again. */
  @Override
  public @Nullable Object answer(Question question) {
    if (question.direction() != Direction.NONE) {
      Object previous = question.previous();
      terminal
          .err()
          .println(
              (previous instanceof BigDecimal decimal ? decimal.toPlainString() : previous)
                  + " does not work; "
                  + (question.direction() == Direction.INCREASE ? "increase" : "decrease")
                  + " it, or leave it empty.");
    }
    while (true) {
      terminal.err().print(question.prompt() + " ");
      terminal.err().flush();
      String line = nextLine();
      if (line.isEmpty()) {
        return null;
      }
      try {
        return question.parse(line);
      } catch (IllegalArgumentException e) {
        terminal.err().println(e.getMessage());
      }
    }
  }

  private String nextLine() {
    try {
      String line = lines.readLine();
      if (line == null) {
        terminal.err().println();
      }
      return line == null ? "" : line.replace("\uFEFF", "").strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
