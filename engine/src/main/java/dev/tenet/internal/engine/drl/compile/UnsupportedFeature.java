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
      "'lock-on-active' is not supported: a group is active in every transaction",
      "use 'no-loop', or a condition that the consequence makes false"),
  LOGICAL(
      "'insertLogical' is not supported: what supports a fact is not stored",
      "declare a derived attribute or a view, or delete the object with a second rule"),
  DECLARE(
      "'declare' is not supported: such facts are neither stored nor rolled back",
      "declare a class in the schema, with 'transient: true' if it need not be stored"),
  STREAM(
      "entry points and windows are not supported: their events are neither stored nor rolled back",
      "write a rule on a composite event with 'window'"),
  UNIT(
      "rule units are not supported: the facts are the database's objects",
      "remove 'unit', and match on the schema's classes"),
  NAMED_CONSEQUENCE(
      "named consequences are not supported: a stored match has one action",
      "write a rule for each branch; they can share conditions with 'extends'"),
  SESSION(
      "a consequence cannot reach the Drools session: the transaction decides what runs",
      "order rules with 'salience', stop with tenet.abort(...), and send with tenet.emit(...)"),
  FOREIGN_FACT(
      "only objects of the schema can be facts: others are neither stored nor rolled back",
      "declare a class in the schema, and make its objects with tenet.create(...)"),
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
      case "lock-on-active" -> LOCK_ON_ACTIVE;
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
