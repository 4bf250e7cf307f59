package dev.tenet.internal.maven;

import dev.tenet.Diagnostic;
import dev.tenet.Location;
import dev.tenet.SchemaException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/**
 * Shows problems as the compiler plugin does, so that editors and CI servers link to their place.
 */
final class Report {
  private final Log log;
  private final Set<String> errors = new LinkedHashSet<>();

  Report(Log log) {
    this.log = log;
  }

  void add(Diagnostic problem) {
    String text =
        at(
            problem.location(),
            problem.message() + (problem.hint() == null ? "" : "\n  " + problem.hint()));
    switch (problem.severity()) {
      case ERROR -> error(text);
      case WARNING -> text.lines().forEach(log::warn);
      case NOTE -> text.lines().forEach(log::info);
    }
  }

  void add(SchemaException problems) {
    problems.diagnostics().forEach(this::add);
  }

  void error(Location place, String message) {
    error(at(place, message));
  }

  private void error(String text) {
    // Many scenario files may name one broken schema.
    if (errors.add(text)) {
      text.lines().forEach(log::error);
    }
  }

  private static String at(Location place, String message) {
    return place.file() + ":[" + place.line() + "," + place.column() + "] " + message;
  }

  /** Maven ends its output with the message, so that repeats the errors. */
  void failIfAny(String summary) throws MojoFailureException {
    if (!errors.isEmpty()) {
      throw new MojoFailureException(summary + "\n" + String.join("\n", errors));
    }
  }
}
