package dev.tenet.internal.engine.simulation.workflow;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** What the model remembers of an activation, or of a rule on one object. */
final class Post {
  final long id;
  final Rule rule;
  final long n;
  boolean wasTrue;
  Instant deadline;
  List<Pattern.Event> history = List.of();

  /** What {@code every} counts from. */
  Instant start;

  /** When the time event next occurs. */
  Instant next;

  /** The values of {@code at}, or the ticks, that have occurred. */
  List<Object> reached = List.of();

  Post(long id, Rule rule, long n) {
    this.id = id;
    this.rule = rule;
    this.n = n;
  }

  Post copy() {
    Post copy = new Post(id, rule, n);
    copy.wasTrue = wasTrue;
    copy.deadline = deadline;
    copy.history = history;
    copy.start = start;
    copy.next = next;

    copy.reached = reached;
    return copy;
  }

  /** No rule has both a deadline and a time event. */
  Instant due() {
    return deadline != null ? deadline : next;
  }

  void reach(Object value) {
    reached = Stream.concat(reached.stream(), Stream.of(value)).toList();
  }

  void startPeriod(Instant now) {
    deadline = rule.withinMinutes == 0 ? null : now.plus(Duration.ofMinutes(rule.withinMinutes));
  }
}
