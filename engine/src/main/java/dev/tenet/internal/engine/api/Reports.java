package dev.tenet.internal.engine.api;

import dev.tenet.Diagnostic;
import dev.tenet.Location;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.source.Position;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.util.List;

/** Turns the engine's errors into the public exceptions. */
public final class Reports {
  private Reports() {}

  public static SchemaException of(ProblemException problems) {
    return new SchemaException(
        problems.problems().stream()
            .map(
                problem -> {
                  Position at = problem.position();
                  return new Diagnostic(
                      new Location(at.file(), at.line(), at.column()),
                      problem.message(),
                      problem.hint(),
                      problem.render());
                })
            .toList());
  }

  public static RefusedException of(Refusal refusal, boolean writing) {
    Violation v = refusal.violation();
    Location at = v.location();
    StringBuilder report = new StringBuilder("Refused by " + v.rule());
    if (at != null) {
      report
          .append(" (")
          .append(at.file().replaceFirst(".*[/\\\\]", ""))
          .append(':')
          .append(at.line())
          .append(')');
    }
    report.append(": ").append(v.message());
    if (v.check() != null) {
      report
          .append("\n  ")
          .append(v.check())
          .append(v.values().isEmpty() ? "" : "    " + Text.pairs(v.values()));
    }
    List<String> causes = v.causes();
    if (causes.size() == 1) {
      report.append("\n  after ").append(causes.get(0));
    } else if (!causes.isEmpty()) {
      report
          .append("\n  because ")
          .append(causes.get(0))
          .append(' ')
          .append(String.join(", which ", causes.subList(1, causes.size())));
    }
    if (v.object() != null && report.indexOf(v.object().label()) < 0) {
      report.append("\n  on ").append(v.object());
    }
    return new RefusedException(
        v, report + (writing ? "\nNothing was saved." : ""), refusal.getCause());
  }
}
