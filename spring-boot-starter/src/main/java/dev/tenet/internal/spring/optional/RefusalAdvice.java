package dev.tenet.internal.spring.optional;

import dev.tenet.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers a refusal with problem details. The application's own handlers come first. */
@RestControllerAdvice
final class RefusalAdvice {
  private static final Logger LOG = LoggerFactory.getLogger(RefusalAdvice.class);

  private final boolean includesReason;

  RefusalAdvice(boolean includesReason) {
    this.includesReason = includesReason;
  }

  @ExceptionHandler
  ProblemDetail refused(RefusedException refusal) {
    LOG.debug("A request was refused", refusal);
    ProblemDetail problem =
        ProblemDetail.forStatusAndDetail(
            HttpStatus.CONFLICT,
            includesReason
                ? refusal.reason()
                : "A rule refused the request, and nothing was saved.");
    problem.setProperty("rule", refusal.rule());
    return problem;
  }
}
