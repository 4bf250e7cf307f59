package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Node {
  Span span();

  /** A number, text, duration, truth value or null. */
  record Literal(@Nullable Object value, Span span) implements Node {}

  /** A bare word, {@code self} included. */
  record Name(String text, Span span) implements Node {}

  /** {@code target.name}. */
  record Dot(Node target, Name name, Span span) implements Node {}

  /** {@code Class[key, ...]} or {@code xs[i]}. */
  record Index(Node target, List<Node> keys, Span span) implements Node {}

  /** A call of a function or method. */
  record Call(@Nullable Node target, Name name, List<Argument> arguments, Span span)
      implements Node {}

  /** {@code not}, {@code -}, or {@code ()} for brackets, which are kept for their span. */
  record Unary(String operator, Node operand, Span span) implements Node {}

  /** Two operands; {@code operator} is the usual spelling. */
  record Binary(String operator, Node left, Node right, Span span) implements Node {}

  /** {@code as}, or {@code is} if {@code test}. */
  record Cast(Node operand, Name type, boolean test, Span span) implements Node {}

  /** {@code if c then a else b}. */
  record Choice(Node condition, Node then, Node otherwise, Span span) implements Node {}

  /** {@code [a, b]}. */
  record ListOf(List<Node> items, Span span) implements Node {}

  /** <code>{name = value}</code>. */
  record RecordOf(List<Argument> parts, Span span) implements Node {}

  /** {@code [e for x in xs if c group by k = v if d sort by k limit n offset m]}. */
  record Comprehension(
      Node element,
      List<Clause> clauses,
      @Nullable Groups groups,
      List<SortKey> sortKeys,
      @Nullable Node limit,
      @Nullable Node offset,
      Span span)
      implements Node {}

  /** The keys after {@code group by}, and the conditions that follow them. */
  record Groups(List<Argument> keys, List<Node> conditions) {}

  /** {@code create Class(name = value)}. */
  record Create(Name type, List<Argument> arguments, Span span) implements Node {}

  /** {@code activate obj.trigger(a)}. */
  record Activate(Call call, Span span) implements Node {}

  /** {@code deactivate e}. */
  record Deactivate(Node activation, Span span) implements Node {}

  /** A value, perhaps with a name before it. */
  record Argument(@Nullable Name name, Node value) {}

  /** {@code for variable in value}, or {@code if value} when there is no variable. */
  record Clause(@Nullable Name variable, Node value) {}

  /** One key after {@code sort by}. */
  record SortKey(Node key, boolean descending) {}
}
