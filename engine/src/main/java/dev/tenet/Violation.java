package dev.tenet;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why something is refused.
 *
 * @param rule the refusal's name, such as {@code Customer.withinCredit}
 * @param object the object that breaks the rule, if there is one
 * @param location where the rule or statement is written, if anywhere
 * @param check the condition that is false, as written
 * @param values what that condition read, by the text that read it
 * @param failedPart for a compound condition, the first part of it that is false
 * @param causes the steps from the application's write to the check, first one first; the middle of
 *     a very long chain is omitted
 */
public record Violation(
    String rule,
    String message,
    @Nullable ObjectRef object,
    @Nullable Location location,
    @Nullable String check,
    Map<String, @Nullable Object> values,
    @Nullable Part failedPart,
    List<Step> causes) {
  /**
   * A part of a compound condition.
   *
   * @param values the elements for which it is false, and the two sides of a comparison
   */
  public record Part(String check, Map<String, @Nullable Object> values) {}
}
