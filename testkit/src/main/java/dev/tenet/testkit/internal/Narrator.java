package dev.tenet.testkit.internal;

import dev.tenet.Commit;
import dev.tenet.Firing;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a timeline in three columns: the time if it has changed, the step, and what happened.
 */
final class Narrator {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm:ss", Locale.US);

  private final Clock clock;
  private final Consumer<String> lines;
  private @Nullable Instant shown;

  Narrator(Clock clock, Consumer<String> lines) {
    this.clock = clock;
    this.lines = lines;
  }

  static String zoneName(ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  /** The author's own words about the next step. */
  void aside(String description) {
    if (!description.isBlank()) {
      lines.accept("");
      description.strip().lines().forEach(line -> lines.accept("  # " + line));
    }
  }

  void step(String verb, String text) {
    write(clock.instant(), verb, "", text);
  }

  void step(String verb, @Nullable String user, String text) {
    step(verb, user == null ? text : "(as " + user + ") " + text);
  }

  /** Something that the current step led to. */
  void effect(String text) {
    effect(clock.instant(), text);
  }

  void commit(Commit commit) {
    commit.fired().forEach(firing -> effect(commit.time(), tell(firing)));
    commit.warnings().forEach(warning -> effect(commit.time(), "warning: " + warning));
    commit.messages().forEach(message -> effect(commit.time(), "message " + Values.show(message)));
  }

  private static String tell(Firing firing) {
    String on = firing.object() == null ? "" : " on " + firing.object();
    return firing.rule()
        + switch (firing.kind()) {
          case REPAIRED -> " ran its repair" + on;
          case FIRED -> (firing.detail().isEmpty() ? " fired" : " " + firing.detail()) + on;
          case LOGGED -> " is suspended, and logged a firing" + on;
          case TIMED_OUT -> " timed out" + on;
          case RAN -> " ran" + on + ", in its own transaction";
          case FAILED -> " failed" + on + ": " + firing.detail();
          case COMPENSATED -> " was compensated" + on;
        };
  }

  private void effect(Instant time, String text) {
    write(time, "", "-> ", text);
  }

  // Commits may be reported from the engine's threads.
  private synchronized void write(Instant time, String verb, String mark, String text) {
    String when = time.equals(shown) ? "" : TIME.format(time.atZone(clock.getZone()));
    shown = time;
    String margin = String.format(Locale.ROOT, "  %-23s  %-7s  %s", when, verb, mark);
    for (String line : text.strip().split("\n", -1)) {
      lines.accept((margin + line).stripTrailing());
      margin = " ".repeat(margin.length());
    }
  }
}
