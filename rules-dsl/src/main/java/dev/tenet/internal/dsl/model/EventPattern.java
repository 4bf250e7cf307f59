package dev.tenet.internal.dsl.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a trigger or rule waits for. */
public sealed interface EventPattern {
  /** Its primitive events, from left to right. */
  List<Single> singles();

  /** Whether every match includes an occurrence of such an event. */
  default boolean needs(Predicate<Single> wanted) {
    if (this instanceof Joined joined) {
      boolean left = joined.left().needs(wanted);
      boolean right = joined.right().needs(wanted);
      return joined.operator() == Operator.OR ? left && right : left || right;
    }
    return this instanceof Single single && wanted.test(single);
  }

  /**
   * One primitive event.
   *
   * @param position its place among the pattern's primitive events
   * @param route how the event's object is reached
   * @param member the attribute or method, if the event has one
   * @param message the name of the message, for {@code emitted}
   * @param inMethods whether a {@code read} counts inside the methods that the application calls
   * @param time the argument of a time event
   * @param names what {@code filter} can see
   */
  record Single(
      int position,
      EventKind kind,
      EventRoute route,
      @Nullable Member member,
      @Nullable String message,
      boolean inMethods,
      @Nullable Expr time,
      EventNames names,
      @Nullable Expr filter,
      @Nullable String label)
      implements EventPattern {
    /** The class of the event's object. */
    public ClassDef type() {
      return route.end();
    }

    /** The name of its member or message; empty if it has neither. */
    public String topic() {
      return member != null ? member.name() : message != null ? message : "";
    }

    /** The text of its cron schedule, if that is a literal. */
    public @Nullable String literalSchedule() {
      Expr text = time instanceof Expr.Apply both && both.op() == Op.LIST ? both.argument(0) : time;
      return kind == EventKind.CRON
              && text instanceof Expr.Constant literal
              && literal.value() instanceof String schedule
          ? schedule
          : null;
    }

    @Override
    public List<Single> singles() {
      return List.of(this);
    }
  }

  /** How two patterns are joined. */
  enum Operator {
    OR,
    THEN,
    AND
  }

  /** Two patterns. */
  record Joined(Operator operator, EventPattern left, EventPattern right) implements EventPattern {
    @Override
    public List<Single> singles() {
      return Stream.concat(left.singles().stream(), right.singles().stream()).toList();
    }
  }

  /** A pattern that must not have occurred. */
  record Absent(EventPattern pattern) implements EventPattern {
    @Override
    public List<Single> singles() {
      return pattern.singles();
    }
  }
}
