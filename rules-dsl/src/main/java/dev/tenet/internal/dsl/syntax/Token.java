package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/** A word, symbol or literal. */
record Token(Kind kind, String text, @Nullable Object value, Span span, boolean startsLine) {
  enum Kind {
    WORD,
    SYMBOL,
    LITERAL,
    END
  }

  boolean is(String wanted) {
    return kind != Kind.LITERAL && text.equals(wanted);
  }

  /** Whether this can name something. */
  boolean isName() {
    return kind == Kind.WORD && !Names.isReserved(text);
  }

  String describe() {
    return kind == Kind.END ? "the end of the text" : "'" + text + "'";
  }
}
