package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/** An event expression as it was written. */
public sealed interface EventNode {
  Span span();

  /** One event, such as {@code called(pay if amount > 100) as p}. */
  record Single(
      Node.Name kind,
      @Nullable Node subject,
      @Nullable Node zone,
      @Nullable Node filter,
      Node.@Nullable Name label,
      Span span)
      implements EventNode {}

  /** {@code or}, {@code then} or {@code and}. */
  record Joined(String operator, EventNode left, EventNode right, Span span) implements EventNode {}

  /** {@code not}. */
  record Absent(EventNode event, Span span) implements EventNode {}
}
