package dev.tenet.internal.dsl.source;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source text has errors. */
public final class ProblemException extends RuntimeException {
  private final List<Problem> problems;

  public ProblemException(Span span, String message, @Nullable String hint) {
    this(List.of(new Problem(span.position(), message, hint)));
  }

  ProblemException(List<Problem> problems) {
    super(problems.stream().map(Problem::render).collect(joining("\n")));
    this.problems = problems;
  }

  public List<Problem> problems() {
    return problems;
  }
}
