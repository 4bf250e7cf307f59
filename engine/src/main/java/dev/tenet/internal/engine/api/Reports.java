package dev.tenet.internal.engine.api;

import dev.tenet.Diagnostic;
import dev.tenet.Location;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.source.Position;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.value.Refusal;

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
                      Diagnostic.Severity.ERROR,
                      new Location(at.file(), at.line(), at.column()),
                      problem.message(),
                      problem.hint(),
                      problem.render());
                })
            .toList());
  }

  public static RefusedException of(Refusal refusal, boolean writing) {
    Violation v = refusal.violation();
    return new RefusedException(
        v, RefusalReport.of(v) + (writing ? "\nNothing was saved." : ""), refusal.getCause());
  }
}
