package dev.tenet.internal.cli.shell;

import dev.tenet.internal.cli.output.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** A terminal with JLine's editing, history and completion. */
final class EditingConsole implements Console {
  private final Terminal terminal;
  private final LineReader reader;
  private Function<String, List<String>> completions = before -> List.of();

  EditingConsole(Path history) throws IOException {
    terminal =
        TerminalBuilder.builder()
            .system(true)
            .encoding(StandardCharsets.UTF_8)
            .graphemeCluster(false)
            .build();
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new Entries())
            .completer(
                (unused, line, candidates) ->
                    completions
                        .apply(line.line().substring(0, line.cursor()))
                        .forEach(
                            word ->
                                candidates.add(
                                    new Candidate(word, word, null, null, null, null, false))))
            .variable(LineReader.HISTORY_FILE, history)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
            // '!' and backslashes belong to the language.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.INSERT_TAB, false)
            .build();
  }

  @Override
  public void start(String greeting, Function<String, List<String>> words) {
    completions = words;
    notice(greeting);
  }

  @Override
  public @Nullable String read(String prompt) {
    try {
      return reader.readLine(Text.harmless(prompt).replace("%", "%%"));
    } catch (UserInterruptException dropsTheEntry) {
      return "";
    } catch (EndOfFileException e) {
      return null;
    }
  }

  @Override
  public boolean isInteractive() {
    return true;
  }

  @Override
  public void result(String text) {
    notice(text);
  }

  @Override
  public void notice(String text) {
    reader.printAbove(Text.harmless(text));
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
