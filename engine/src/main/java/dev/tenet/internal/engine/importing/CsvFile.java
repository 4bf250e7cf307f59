package dev.tenet.internal.engine.importing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenet.Import;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a CSV file into rows of cells. */
final class CsvFile implements Closeable {
  /** The cells of one row, and the line on which it starts. */
  record Line(long number, List<Cell> cells) {}

  private final CellParser parser;
  // Jackson's own count depends on how far it has read ahead.
  private long nextLine = 1;

  CsvFile(Path file, Import options) throws IOException {
    parser =
        CellParser.over(
            new StrictReader(
                Files.newByteChannel(file), options.encoding().orElse(StandardCharsets.UTF_8)),
            options.delimiter().orElse(','));
  }

  /** The next row that is not blank, or null at the end. */
  @Nullable Line next() throws IOException {
    try {
      while (parser.nextToken() != null) {
        Line line = restOfRow();
        if (!line.cells().stream().allMatch(Cell::isBlank)) {
          return line;
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      throw new UnreadableText(nextLine, explain(e.getOriginalMessage()));
    }
  }

  private Line restOfRow() throws IOException {
    Line line = new Line(nextLine, new ArrayList<>());
    while (parser.nextToken() == JsonToken.VALUE_STRING) {
      Cell cell = parser.cell();
      line.cells().add(cell);
      if (cell.quoted()) {
        nextLine += (cell.text() + ".").lines().count() - 1;
      }
    }
    nextLine++;
    return line;
  }

  private static String explain(String cause) {
    if (cause.contains("Missing closing quote")) {
      return "a quote that opens here is never closed";
    }
    if (cause.contains("Expected column separator")) {
      return "a quoted cell that starts here is followed by something other than the delimiter; double each quote inside a cell, or give the file's delimiter (--delimiter)";
    }
    return "this is not valid CSV: " + cause;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
