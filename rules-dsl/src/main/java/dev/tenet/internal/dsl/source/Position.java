package dev.tenet.internal.dsl.source;

import java.util.Comparator;

/** A place in a file. Lines and columns count from 1; {@code width} stays within the line. */
public record Position(String file, int line, int column, int width, String lineText) {
  /** By file, then from top to bottom. */
  public static final Comparator<Position> ORDER =
      Comparator.comparing(Position::file)
          .thenComparingInt(Position::line)
          .thenComparingInt(Position::column);

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
