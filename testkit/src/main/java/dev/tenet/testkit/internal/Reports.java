package dev.tenet.testkit.internal;

import static java.util.stream.Collectors.joining;

import dev.tenet.Diagnostic;
import dev.tenet.Location;
import dev.tenet.SchemaException;
import dev.tenet.TenetException;
import dev.tenet.internal.dsl.source.Position;
import dev.tenet.internal.dsl.source.Problem;
import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words errors and failures, each at its place in the scenario file. */
final class Reports {
  private static final Pattern CARETS = Pattern.compile("(?m)^ +\\| +(\\^+)$");

  private Reports() {}

  static Location location(Position position) {
    return new Location(position.file(), position.line(), position.column());
  }

  static Diagnostic diagnostic(Problem problem) {
    return new Diagnostic(
        Diagnostic.Severity.ERROR,
        location(problem.position()),
        problem.message(),
        problem.hint(),
        problem.render());
  }

  static StepFailure failure(
      Span span, String headline, String details, @Nullable Throwable cause) {
    Location location = location(span.position());
    return new StepFailure(
        location, location + ": " + headline + "\n" + details.indent(2).stripTrailing(), cause);
  }

  /** Several failures as one, at the place of the first. */
  static StepFailure together(List<StepFailure> failures) {
    StepFailure first = failures.get(0);
    return new StepFailure(
        first.location(),
        failures.stream().map(StepFailure::getMessage).collect(joining("\n")),
        first.getCause());
  }

  static String compare(String expected, String actual) {
    String margin = "\n" + " ".repeat("expected: ".length());
    return "expected: "
        + expected.replace("\n", margin)
        + "\nactual:   "
        + actual.replace("\n", margin);
  }

  static String describe(RuntimeException error) {
    return error instanceof TenetException known ? known.getMessage() : error.toString();
  }

  /** The engine saw the script alone, so its errors are moved to where the script stands. */
  static StepFailure badScript(Snippet script, SchemaException error) {
    List<Problem> problems =
        error.diagnostics().stream()
            .map(each -> new Problem(spanIn(script, each).position(), each.message(), each.hint()))
            .toList();
    return new StepFailure(
        location(problems.get(0).position()),
        problems.stream().map(Problem::render).collect(joining("\n")),
        error);
  }

  private static Span spanIn(Snippet script, Diagnostic diagnostic) {
    String text = script.text();
    int start = 0;
    for (int line = 1; line < diagnostic.location().line(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    start = skip(text, start, diagnostic.location().column() - 1);
    Matcher carets = CARETS.matcher(diagnostic.text());
    return new Span(script, start, skip(text, start, carets.find() ? carets.group(1).length() : 1));
  }

  private static int skip(String text, int from, int codePoints) {
    return text.offsetByCodePoints(
        from, Math.min(codePoints, text.codePointCount(from, text.length())));
  }
}
