package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.engine.value.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What Drools has and Tenet refuses, since it would not survive a rollback, a reopen or the passing
 * of time.
 */
public enum UnsupportedFeature {
  TIMER(
      "'timer', 'duration' and 'calendars' are not supported: Drools keeps its timers in memory, so a restart would lose them",
      "activate a trigger that has 'within' and 'timeout' with tenet.activate(...), or write a rule on 'at', 'every' or 'cron'"),
  DATES(
      "'date-effective' and 'date-expires' are not supported: a match would be lost if the date came after it",
      "write a rule on 'at' that sets an attribute, and match on that"),
  LOCK_ON_ACTIVE(
      "'lock-on-active' needs a group that can take the focus, and this rule runs in every transaction",
      "use 'no-loop', or a condition that the consequence makes false"),
  LOGICAL(
      "'insertLogical' needs a match that goes on standing, which a repair or a stored firing does not have",
      "use 'insert', or a rule that is neither separate, suspended nor a constraint"),
  IN_OWN_BASE(
      "'lock-on-active' and named consequences are not supported in the application's own rule base",
      "list the rule's file under 'drl' in the schema"),
  TRAIT(
      "traits are not supported: a stored object has one class",
      "declare a type that refers to the fact, and insert that logically"),
  STREAM(
      "entry points, windows and events are not supported: they are neither stored nor rolled back",
      "write a rule on a composite event with 'window'"),
  UNIT(
      "rule units are not supported: the facts are the database's objects",
      "remove 'unit', and match on the schema's classes"),
  NAMED_CONSEQUENCE(
      "a constraint, or a separate or suspended rule, cannot have named consequences: its match has one action",
      "write a rule for each branch; they can share conditions with 'extends'"),
  SESSION(
      "this call on the Drools session is not supported: the transaction could not undo it",
      "use insert, update, delete, setFocus, halt or a query, and send with tenet.emit(...)"),
  FOREIGN_FACT(
      "only objects of the schema can be facts: others are neither stored nor rolled back",
      "list its class under 'java', or declare a class in the schema, and make its objects with tenet.create(...)"),
  ACTION_IN_CONDITION(
      "a condition cannot use 'tenet': it may not write, and the time would go stale unseen",
      "for time, write a rule on 'at' or a trigger with 'within'");

  private final String reason;
  private final String alternative;

  UnsupportedFeature(String reason, String alternative) {
    this.reason = reason;
    this.alternative = alternative;
  }

  static @Nullable UnsupportedFeature ofAttribute(String name) {
    return switch (name) {
      case "timer", "duration", "calendars" -> TIMER;
      case "date-effective", "date-expires" -> DATES;

      default -> null;
    };
  }

  public String reason() {
    return reason;
  }

  public String alternative() {
    return alternative;
  }

  /** For a use that shows only when it runs. */
  public Refusal refusal() {
    return Refusal.error(reason + "; " + alternative);
  }
}
