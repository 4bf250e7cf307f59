package dev.tenet.internal.dsl.source;

/** A place in a file. Lines and columns count from 1; {@code width} stays within the line. */
public record Position(String file, int line, int column, int width, String lineText) {
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
