package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
public sealed interface StatementNode {
  /** {@code let name = value}. */
  record Let(Node.Name name, Node value) implements StatementNode {}

  /** {@code =}, {@code +=} or {@code -=}. */
  record Assign(Node target, String operator, Node value, Span span) implements StatementNode {}

  /** A call, creation, activation or deactivation whose value is not needed. */
  record Evaluate(Node expression) implements StatementNode {}

  /**
   * {@code delete}, {@code warn}, {@code abort}, {@code skip} or {@code return}; only the last may
   * stand alone.
   */
  record Keyword(String word, @Nullable Node operand, Span span) implements StatementNode {}

  /** {@code if}, with an empty {@code otherwise} when there is no {@code else}. */
  record If(Node condition, List<StatementNode> then, List<StatementNode> otherwise)
      implements StatementNode {}

  /** {@code for variable in source}. */
  record For(Node.Name variable, Node source, List<StatementNode> body) implements StatementNode {}

  /** {@code solve target with fix a, keep b}. */
  record Solve(Node target, List<Alternative> alternatives, Span span) implements StatementNode {}

  /** One item after {@code with}. */
  record Alternative(String word, Node.Name entry) {}

  /** A savepoint. */
  record Attempt(List<StatementNode> body, List<StatementNode> otherwise, Span span)
      implements StatementNode {}

  /** {@code emit name(field = value)}. */
  record Emit(Node.Name name, List<Node.Argument> fields, Span span) implements StatementNode {}

  /** {@code start target.task(a)}. */
  record Start(Node.Call call, Span span) implements StatementNode {}

  /** {@code undo target.method(a)}. */
  record Undo(Node operand, Span span) implements StatementNode {}

  /** {@code cancel target.task}. */
  record Cancel(@Nullable Node target, Node.Name task, Span span) implements StatementNode {}

  /** {@code enforce}, {@code suspend}, {@code ignore}, {@code clear} or {@code fire}. */
  record Manage(
      String verb,
      List<Node.Name> rules,
      @Nullable Node scope,
      @Nullable List<StatementNode> block,
      Span span)
      implements StatementNode {}

  /** {@code prioritize rules priority for scope}. */
  record Prioritize(List<Node.Name> rules, Node priority, @Nullable Node scope, Span span)
      implements StatementNode {}

  /** {@code become target as Class(name = value)}. */
  record Become(Node target, Node.Name type, List<Node.Argument> values, Span span)
      implements StatementNode {}
}
