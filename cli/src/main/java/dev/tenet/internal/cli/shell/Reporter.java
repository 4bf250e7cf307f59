package dev.tenet.internal.cli.shell;

import dev.tenet.Answers;
import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.internal.json.Json;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells the user what rules and timers did, and puts the questions of {@code solve}. */
public final class Reporter implements Answers {
  private static final int MOST_LISTED = 20;

  private final Console console;
  private final Thread reading = Thread.currentThread();

  public Reporter(Console console) {
    this.console = console;
  }

  public void committed(Commit commit) {
    list(commit.fired().stream().map(Firing::toString).toList());
    list(
        commit.messages().stream()
            .map(message -> "emitted " + message.name() + " " + Json.of(message.fields()))
            .toList());
    commit.warnings().forEach(warning -> console.notice("warning: " + warning));
  }

  private void list(List<String> lines) {
    lines.stream().limit(MOST_LISTED).forEach(line -> console.notice("  " + line));
    if (lines.size() > MOST_LISTED) {
      console.notice("  and " + (lines.size() - MOST_LISTED) + " more");
    }
  }

  /** A timer's thread gets no answer, since the prompt is in use. */
  @Override
  public @Nullable Object answer(Question question) {
    String move =
        question.direction() == Direction.NONE
            ? ""
            : " ("
                + question.direction().name().toLowerCase(Locale.ROOT)
                + " "
                + Json.of(question.previous())
                + ")";
    while (reading.equals(Thread.currentThread())) {
      String line = console.read(question.prompt() + move + " ");
      if (line == null || line.isBlank()) {
        break;
      }
      try {
        return question.parse(line.strip());
      } catch (IllegalArgumentException e) {
        console.notice(String.valueOf(e.getMessage()));
      }
    }
    return null;
  }
}
