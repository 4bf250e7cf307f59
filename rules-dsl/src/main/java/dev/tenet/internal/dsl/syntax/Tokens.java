package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.function.Supplier;

/** A cursor over tokens, shared by the parsers. */
final class Tokens {
  /** Every later stage recurses over the tree, so its depth is bounded here. */
  private static final int MAX_DEPTH = 200;

  private final List<Token> tokens;
  private int at;
  private int depth;

  Tokens(Span span) {
    tokens = Lexer.tokens(span);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(at + ahead, tokens.size() - 1));
  }

  Token next() {
    Token token = peek();
    at++;
    return token;
  }

  boolean at(String text) {
    return peek().is(text);
  }

  boolean atOnSameLine(String text) {
    return at(text) && !peek().startsLine();
  }

  boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  boolean accept(String text) {
    boolean found = at(text);
    if (found) {
      at++;
    }
    return found;
  }

  void expect(String text) {
    if (!accept(text)) {
      throw unexpected("'" + text + "'");
    }
  }

  void expectEnd() {
    if (!atEnd()) {
      throw unexpected("an operator or the end");
    }
  }

  Node.Name name(String what) {
    if (!peek().isName()) {
      throw unexpected(what);
    }
    Token token = next();
    return new Node.Name(token.text(), token.span());
  }

  /** From {@code first} to the last token taken. */
  Span since(Span first) {
    return first.to(peek(-1).span());
  }

  /** Notes one more level of the tree, until the enclosing {@link #nested} ends. */
  void deepen() {
    if (++depth > MAX_DEPTH) {
      throw new ProblemException(
          peek().span(),
          "this nests more than " + MAX_DEPTH + " levels deep",
          "split it into parts");
    }
  }

  <T> T nested(Supplier<T> parser) {
    int before = depth;
    deepen();
    T result = parser.get();
    depth = before;
    return result;
  }

  ProblemException unexpected(String wanted) {
    Token found = peek();
    String hint =
        found.is("=")
            ? "to compare, write '=='"
            : found.kind() == Token.Kind.WORD && !found.isName() && wanted.contains("name")
                ? found.describe() + " is a reserved word"
                : null;
    return new ProblemException(
        found.span(), "expected " + wanted + ", but found " + found.describe(), hint);
  }
}
