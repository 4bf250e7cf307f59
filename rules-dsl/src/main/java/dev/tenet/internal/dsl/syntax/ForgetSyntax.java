package dev.tenet.internal.dsl.syntax;

import org.jspecify.annotations.Nullable;

/** Tells the statement {@code forget} from the uses of that word as a name. */
public final class ForgetSyntax {
  public static final String WORD = "forget";

  private ForgetSyntax() {}

  /** Whether the statement starts here. With a round bracket next it parses as a call instead. */
  static boolean startsAt(Tokens tokens) {
    Token second = tokens.peek(1);
    return tokens.at(WORD)
        && !second.startsLine()
        && (second.isName()
            || second.is("self")
            || second.is("create")
            || (second.is("[") && endsWithItsList(tokens)));
  }

  /** As a name, {@code forget[i]} would have to go on to an assignment or a call. */
  private static boolean endsWithItsList(Tokens tokens) {
    int ahead = 2;
    for (int open = 1; open > 0 && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
      open += tokens.peek(ahead).is("[") ? 1 : tokens.peek(ahead).is("]") ? -1 : 0;
    }
    Token next = tokens.peek(ahead);
    return next.kind() == Token.Kind.END
        || next.is(";")
        || next.is("}")
        || (next.startsLine() && next.kind() == Token.Kind.WORD);
  }

  /** Reads what has parsed as {@code forget(x)} or {@code forget(x).rest} as the statement. */
  public static @Nullable StatementNode from(Node path) {
    Node operand = TaskSyntax.operandAfter(WORD, path);
    return operand == null ? null : new StatementNode.Keyword(WORD, operand, path.span());
  }
}
