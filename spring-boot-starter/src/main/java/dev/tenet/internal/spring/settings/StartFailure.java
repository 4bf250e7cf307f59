package dev.tenet.internal.spring.settings;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Why the application cannot start, and what to do about it. */
public final class StartFailure extends RuntimeException {
  private final String action;

  public StartFailure(String description, String action) {
    this(description, action, null);
  }

  public StartFailure(String description, String action, @Nullable Throwable cause) {
    super(description, cause);
    this.action = action;
  }

  /** Has Spring Boot print the two sentences in place of a stack trace. */
  static final class Analyzer extends AbstractFailureAnalyzer<StartFailure> {
    @Override
    protected FailureAnalysis analyze(Throwable root, StartFailure failure) {
      return new FailureAnalysis(failure.getMessage(), failure.action, failure);
    }
  }
}
