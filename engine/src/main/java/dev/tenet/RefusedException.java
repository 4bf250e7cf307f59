package dev.tenet;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A transaction was refused, and changed nothing. The message is a full report for a person. */
public final class RefusedException extends TenetException {
  private final Violation violation;

  public RefusedException(Violation violation, String report, @Nullable Throwable cause) {
    super(report, cause);
    this.violation = violation;
  }

  /** The refusal's name, such as {@code Customer.withinCredit}, {@code loop} or {@code abort}. */
  public String rule() {
    return violation.rule();
  }

  /** The rule's own message, without the rest of the report. */
  public String reason() {
    return violation.message();
  }

  /** The object that breaks the rule. */
  public Optional<ObjectRef> object() {
    return Optional.ofNullable(violation.object());
  }

  /** What the check read, by the text that read it. */
  public Map<String, @Nullable Object> values() {
    return violation.values();
  }

  /** For a compound check, the first part of it that is false. */
  public Optional<Violation.Part> failedPart() {
    return Optional.ofNullable(violation.failedPart());
  }

  /** Where the rule or statement is written. */
  public Optional<Location> location() {
    return Optional.ofNullable(violation.location());
  }

  /** The steps from the application's write to the check, first one first. */
  public List<Step> causes() {
    return violation.causes();
  }
}
