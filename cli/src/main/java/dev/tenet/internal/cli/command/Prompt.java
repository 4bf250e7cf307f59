package dev.tenet.internal.cli.command;

import dev.tenet.Answers;
import dev.tenet.internal.json.ValueText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts the questions of {@code solve} to a person. */
public final class Prompt implements Answers {
  private final Function<String, @Nullable String> ask;
  private final Consumer<String> tell;

  /** {@code ask} shows its text and reads a line, which is null at the end of the input. */
  public Prompt(Function<String, @Nullable String> ask, Consumer<String> tell) {
    this.ask = ask;
    this.tell = tell;
  }

  /** Asks on standard error, and reads standard input. */
  public static Prompt on(Terminal terminal) {
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
    return new Prompt(text -> readLine(text, lines, terminal), terminal.err()::println);
  }

  /** An empty line or the end of the input is no answer. A line that is no value is asked again. */
  @Override
  public @Nullable Object answer(Question question) {
    if (question.direction() != Direction.NONE) {
      tell.accept(
          ValueText.of(question.previous())
              + " does not work; "
              + (question.direction() == Direction.INCREASE ? "increase" : "decrease")
              + " it, or leave it empty.");
    }
    while (true) {
      String line = ask.apply(question.prompt() + " ");
      if (line == null || line.isBlank()) {
        return null;
      }
      try {
        return question.parse(line.strip());
      } catch (IllegalArgumentException e) {
        tell.accept(String.valueOf(e.getMessage()));
      }
    }
  }

  private static @Nullable String readLine(String prompt, BufferedReader lines, Terminal terminal) {
    terminal.err().print(prompt);
    terminal.err().flush();
    try {
      String line = lines.readLine();
      if (line == null) {
        terminal.err().println();
        return null;
      }
      return line.replace("\uFEFF", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
