package dev.tenet.internal.dsl.source;

/** A range of characters in a snippet. */
public record Span(Snippet snippet, int start, int end) {
  public String text() {
    return snippet.text().substring(start, end);
  }

  /** The text on one line, for messages. */
  public String flatText() {
    return text().strip().replaceAll("\\s*\n\\s*", " ");
  }

  public Span to(Span last) {
    return new Span(snippet, start, last.end);
  }

  /** Counts from 1. It differs from the position's only in text that is made from a table. */
  public int lineInText() {
    return snippet.file().lineAt(snippet.offsetInFile(start)) + 1;
  }

  public Position position() {
    int first = snippet.offsetInFile(start);
    int last = end > start ? snippet.offsetInFile(end - 1) + 1 : first;
    return snippet.file().position(first, last);
  }
}
