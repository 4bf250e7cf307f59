package dev.tenet.internal.dsl.syntax;

import org.jspecify.annotations.Nullable;

/** Tells the statement {@code skip} from the uses of that word as a name. */
public final class SkipSyntax {
  public static final String WORD = "skip";

  private SkipSyntax() {}

  /** Whether the statement starts here. With a round bracket next it parses as a call instead. */
  static boolean startsAt(Tokens tokens) {
    Token second = tokens.peek(1);
    return tokens.at(WORD)
        && !second.startsLine()
        && (second.isName()
            || second.is("self")
            || second.is("if")
            || second.kind() == Token.Kind.LITERAL);
  }

  /** Reads what has parsed as {@code skip(why)} as the statement. */
  public static @Nullable StatementNode from(Node call) {
    Node operand = TaskSyntax.operandAfter(WORD, call);
    return operand == null ? null : new StatementNode.Keyword(WORD, operand, call.span());
  }
}
