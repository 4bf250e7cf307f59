package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.Span;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits text into tokens. */
final class Lexer {
  private static final List<String> PAIRS =
      List.of("==", "!=", "<=", ">=", "??", "&&", "||", "+=", "-=");
  private static final String SINGLES = "()[]{},.;=<>+-*/%!";

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|[0-3][0-7]{2}|[0-7]{1,2}|[btnfrs\"'\\\\])");

  private final Snippet snippet;
  private final String text;
  private final int end;
  private int at;
  private boolean startsLine;

  private Lexer(Span span) {
    snippet = span.snippet();
    text = snippet.text();
    at = span.start();
    end = span.end();
  }

  /** The tokens of the span; the last one marks the end. */
  static List<Token> tokens(Span span) {
    Lexer lexer = new Lexer(span);
    List<Token> tokens = new ArrayList<>();
    int lastEnd = span.start();
    while (lexer.skipBlanks()) {
      tokens.add(lexer.next());
      lastEnd = lexer.at;
    }
    tokens.add(
        new Token(
            Token.Kind.END,
            "",
            null,
            new Span(span.snippet(), Math.max(span.start(), lastEnd - 1), lastEnd),
            true));
    return tokens;
  }

  private boolean skipBlanks() {
    startsLine = false;
    while (at < end) {
      char c = text.charAt(at);
      if (text.startsWith("//", at)) {
        while (at < end && text.charAt(at) != '\n') {
          at++;
        }
      } else if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        startsLine |= c == '\n';
        at++;
      } else {
        return true;
      }
    }
    return false;
  }

  private Token next() {
    int start = at;
    char c = text.charAt(at);
    if (Names.isStart(c)) {
      while (at < end && Names.isPart(text.charAt(at))) {
        at++;
      }
      requireShort(start);
      return token(Token.Kind.WORD, start, null);
    }
    if (isDigit(at)) {
      return token(Token.Kind.LITERAL, start, number());
    }
    if (c == '\'' || c == '"') {
      return token(Token.Kind.LITERAL, start, string(c));
    }
    if (at + 2 <= end && PAIRS.contains(text.substring(at, at + 2))) {
      at += 2;
      return token(Token.Kind.SYMBOL, start, null);
    }
    at += Character.charCount(text.codePointAt(at));
    if (SINGLES.indexOf(c) < 0) {
      throw error(
          start,
          "unexpected character '" + text.substring(start, at) + "'",
          switch (c) {
            case '‘', '’', '“', '”' -> "use straight quotes";
            case '?' -> "write 'if c then a else b' for a choice";
            case ':' -> "name a value with '=', as in 'create Item(qty = 1)' and '{qty = 1}'";
            case '–', '—', '−' -> "use a plain '-'";
            case '#' -> "a comment starts with '//'";
            default -> null;
          });
    }
    return token(Token.Kind.SYMBOL, start, null);
  }

  /** Whole numbers stay big, because only the parser sees a minus sign before them. */
  private Object number() {
    int start = at;
    while (at < end
        && (Names.isPart(text.charAt(at)) || (text.charAt(at) == '.' && isDigit(at + 1)))) {
      at++;
    }
    requireShort(start);
    String word = text.substring(start, at);
    if (word.matches("\\d+")) {
      return new BigInteger(word);
    }
    if (word.matches("\\d+\\.\\d+")) {
      return new BigDecimal(word);
    }
    Duration duration = Durations.parse(word);
    if (duration == null) {
      throw error(
          start,
          "'" + word + "' is not a number or a duration",
          "the units of a duration are ms, s, m, h, d and w");
    }
    return duration;
  }

  private void requireShort(int start) {
    if (at - start > Limits.WORD_LENGTH) {
      throw error(
          start, "a name or a number has at most " + Limits.WORD_LENGTH + " characters", null);
    }
  }

  private String string(char quote) {
    int start = at++;
    StringBuilder value = new StringBuilder();
    while (at < end && text.charAt(at) != quote && text.charAt(at) != '\n') {
      value.append(text.charAt(at) == '\\' && at + 1 < end ? escape() : text.substring(at, ++at));
    }
    if (at == end || text.charAt(at) != quote) {
      throw error(start, "this text has no closing quote", null);
    }
    at++;
    return value.toString();
  }

  private String escape() {
    int start = at;
    Matcher escape = ESCAPE.matcher(text).region(at, end);
    if (!escape.lookingAt()) {
      at += 2;
      throw error(
          start,
          "unknown escape '" + text.substring(start, at) + "'",
          "write '\\\\' for a backslash");
    }
    at = escape.end();
    return escape.group(1) == null
        ? escape.group().translateEscapes()
        : Character.toString(Integer.parseInt(escape.group(1), 16));
  }

  private boolean isDigit(int index) {
    return index < end && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private Token token(Token.Kind kind, int start, @Nullable Object value) {
    return new Token(
        kind, text.substring(start, at), value, new Span(snippet, start, at), startsLine);
  }

  private ProblemException error(int start, String message, @Nullable String hint) {
    return new ProblemException(new Span(snippet, start, at), message, hint);
  }
}
