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

  public Position position() {
    int first = snippet.offsetInFile(start);
    int last = end > start ? snippet.offsetInFile(end - 1) + 1 : first;
    return snippet.file().position(first, last);
  }
}
