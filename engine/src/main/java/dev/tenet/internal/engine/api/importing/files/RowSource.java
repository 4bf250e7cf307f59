package dev.tenet.internal.engine.api.importing.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one file. */
public interface RowSource extends Closeable {
  /** The next row, or null at the end. After {@link BadInput}, reading can go on. */
  Datum.@Nullable Parts next() throws IOException;

  /** The line on which the last row, or before that the header, starts. */
  long line();

  /** The names that all rows share, or null if each has its own. */
  @Nullable List<String> header();

  /** What separates cells, or 0. */
  char delimiter();
}
