package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/** The statements {@code start} and {@code cancel}. */
public final class TaskSyntax {
  private TaskSyntax() {}

  static StatementNode start(Node operand, Span span) {
    if (operand instanceof Node.Call call) {
      return new StatementNode.Start(call, span);
    }
    throw new ProblemException(
        span, "'start' needs a task with brackets", "write 'start object.task()'");
  }

  static StatementNode cancel(Node operand, Span span) {
    if (operand instanceof Node.Dot dot) {
      return new StatementNode.Cancel(dot.target(), dot.name(), span);
    }
    if (operand instanceof Node.Name name) {
      return new StatementNode.Cancel(null, name, span);
    }
    throw new ProblemException(
        span, "'cancel' takes the name of a task, without brackets", "write 'cancel object.task'");
  }

  /**
   * Reads {@code word(x).rest}, which parses as a call, as the word and then {@code (x).rest}.
   * Gives that operand, or null if the path does not begin so.
   */
  public static @Nullable Node operandAfter(String word, Node path) {
    if (path instanceof Node.Dot dot) {
      Node target = operandAfter(word, dot.target());
      return target == null ? null : new Node.Dot(target, dot.name(), dot.span());
    }
    if (!(path instanceof Node.Call call)) {
      return null;
    }
    if (call.target() != null) {
      Node target = operandAfter(word, call.target());
      return target == null
          ? null
          : new Node.Call(target, call.name(), call.arguments(), call.span());
    }
    return call.name().text().equals(word)
            && call.arguments().size() == 1
            && call.arguments().get(0).name() == null
        ? new Node.Unary("()", call.arguments().get(0).value(), call.span())
        : null;
  }
}
