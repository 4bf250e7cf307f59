package dev.tenet.internal.cli.shell;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.internal.json.Json;
import java.util.List;

/** Tells the user what rules and timers did. */
record Reporter(Console console) {
  private static final int MOST_LISTED = 20;

  void committed(Commit commit) {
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
}
