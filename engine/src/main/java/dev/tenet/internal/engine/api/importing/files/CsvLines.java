package dev.tenet.internal.engine.api.importing.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.tenet.internal.engine.api.importing.files.Datum.Cell;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits CSV text into rows of cells. */
final class CsvLines implements Closeable {
  private static final int MOST_CELLS = 20_000;

  /** The cells of one row, and the line on which it starts. */
  record Line(long number, List<Cell> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.text().isBlank()).count();
    }
  }

  private final CellParser parser;
  // Jackson's own count depends on how far it has read ahead.
  private long nextLine = 1;

  CsvLines(Reader reader, char delimiter, boolean trims) throws IOException {
    parser = CellParser.over(reader, delimiter, trims);
  }

  /** The next row that is not blank, or null at the end. */
  @Nullable Line next() throws IOException {
    try {
      while (parser.nextToken() != null) {
        Line line = restOfRow();
        // DOS programs end a file with Ctrl-Z.
        boolean endMark =
            line.cells().size() == 1
                && line.cells().get(0).equals(new Cell("\u001A", Datum.Form.PLAIN));
        if (!endMark && !line.cells().stream().allMatch(Cell::isBlank)) {
          return line;
        }
      }
      return null;
    } catch (StreamConstraintsException e) {
      throw new UnreadableText(
          nextLine, "a cell has more than 20,000,000 characters; is a quote left open?");
    } catch (JsonProcessingException e) {
      throw new UnreadableText(nextLine, explain(e.getOriginalMessage()));
    }
  }

  private Line restOfRow() throws IOException {
    Line line = new Line(nextLine, new ArrayList<>());
    while (parser.nextToken() == JsonToken.VALUE_STRING) {
      Cell cell = parser.cell();
      line.cells().add(cell);
      if (line.cells().size() > MOST_CELLS) {
        throw new UnreadableText(line.number(), "the row has more than 20,000 cells");
      }
      if (cell.form() == Datum.Form.QUOTED) {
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
