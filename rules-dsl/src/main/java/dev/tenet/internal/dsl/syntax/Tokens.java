package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cursor over tokens, shared by the parsers. */
final class Tokens {

  private static final Pattern UNIT =
      Pattern.compile("ms|[smhdw]|(sec|second|min|minute|hour|day|week)s?");

  private final List<Token> tokens;
  private int at;
  private int depth;

  /** The deepest level of what the innermost {@link #nested} has parsed so far. */
  private int deepest;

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

  /** Notes that all that the innermost {@link #nested} has parsed goes under a new node. */
  void deepen() {
    if (++deepest > Limits.CODE_DEPTH) {
      throw new ProblemException(
          peek().span(),
          "this nests more than " + Limits.CODE_DEPTH + " levels deep",
          "split it into parts; for a long row of 'or', use 'in' with a list");
    }
  }

  /**
   * Parses one level further down. Every later stage recurses over the tree, so its depth is
   * bounded.
   */
  <T> T nested(Supplier<T> parser) {
    int outer = deepest;
    deepest = depth++;
    deepen();
    T result = parser.get();
    depth--;
    deepest = Math.max(outer, deepest);
    return result;
  }

  ProblemException unexpected(String wanted) {
    Token found = peek();
    String hint = hint(found, wanted);
    return new ProblemException(
        found.span(), "expected " + wanted + ", but found " + found.describe(), hint);
  }

  /** Recognises the habits that people bring from other languages. */
  private @Nullable String hint(Token found, String wanted) {
    if (found.is("=")) {
      return "to compare, write '=='";
    }
    if (found.kind() != Token.Kind.WORD) {
      return null;
    }
    if (!found.isName() && wanted.contains("name")) {
      return found.describe() + " is a reserved word";
    }
    if (found.is("where")) {
      return "to filter, write '[x for x in Item if x.qty > 0]'";
    }
    if (at > 0 && peek(-1).value() instanceof Number && UNIT.matcher(found.text()).matches()) {
      return "write the duration as "
          + peek(-1).text()
          + (found.is("ms") ? "ms" : found.text().substring(0, 1));
    }
    return null;
  }
}
