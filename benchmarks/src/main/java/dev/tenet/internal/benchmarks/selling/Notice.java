package dev.tenet.internal.benchmarks.selling;

/** Something to act on, about the customer, product or order with that id. */
public final class Notice {
  private final String kind;
  private final int subject;
  private final long figure;

  public Notice(String kind, int subject, long figure) {
    this.kind = kind;
    this.subject = subject;
    this.figure = figure;
  }

  public String getKind() {
    return kind;
  }

  public int getSubject() {
    return subject;
  }

  public long getFigure() {
    return figure;
  }
}
