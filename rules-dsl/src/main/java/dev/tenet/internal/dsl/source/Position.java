package dev.tenet.internal.dsl.source;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A place in a file. Lines and columns count from 1; {@code width} stays within the line. In a
 * decision table they are the row and column of a cell, and the line's text is what was made of it.
 */
public record Position(
    String file, int line, int column, int width, String lineText, @Nullable InTable inTable) {
  /**
   * How a cell's place is shown.
   *
   * @param column where the place is in the line's text
   * @param others the other cells that the line was made from
   */
  public record InTable(String cell, int column, List<String> others) {}

  /** By file, then from top to bottom. */
  public static final Comparator<Position> ORDER =
      Comparator.comparing(Position::file)
          .thenComparingInt(Position::line)
          .thenComparingInt(Position::column);

  /** A cell is one place, however many rules are made with it. So its fault is told once. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position that
        && ORDER.compare(this, that) == 0
        && (inTable != null
            ? that.inTable != null
            : that.inTable == null && width == that.width && lineText.equals(that.lineText));
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, line, column);
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
