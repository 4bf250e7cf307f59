package dev.tenet.internal.engine.api.importing.files;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.engine.api.importing.files.CsvLines.Line;
import dev.tenet.internal.engine.api.importing.files.Datum.Cell;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, under their header. */
final class CsvFile implements RowSource {
  private final CsvLines lines;
  private final CsvLayout layout;
  private final List<String> header;
  private final int namedWidth;
  private long line;

  private CsvFile(CsvLines lines, CsvLayout layout, Line first) {
    this.lines = lines;
    this.layout = layout;
    this.header = first.cells().stream().map(cell -> Spelling.trim(cell.text())).toList();
    this.namedWidth =
        IntStream.range(0, header.size()).filter(i -> !header.get(i).isEmpty()).max().orElse(0) + 1;
    this.line = first.number();
  }

  /** Reads as far as the header, and takes over the reader. */
  static CsvFile open(Reader reader, CsvLayout layout, Consumer<String> notes) throws IOException {
    try {
      CsvLines lines = new CsvLines(reader, layout.delimiter(), layout.padded());
      Line first = lines.next();
      for (int above = layout.titleRows() + (layout.hinted() ? 1 : 0); above > 0; above--) {
        first = lines.next();
      }
      if (first == null) {
        throw new UnreadableText(1, "the file is empty; its first row must name the columns");
      }
      if (layout.titleRows() > 0) {
        notes.accept(
            "the header is on line "
                + first.number()
                + "; what stands above it was skipped as a title");
      }
      if (layout.padded()) {
        notes.accept(
            "a space follows each delimiter, so spaces around unquoted cells were dropped");
      }
      return new CsvFile(lines, layout, first);
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  @Override
  public Datum.@Nullable Parts next() throws IOException {
    Line row = lines.next();
    if (row == null) {
      return null;
    }
    line = row.number();
    List<Cell> cells = row.cells();
    // Spreadsheets leave out the empty columns at the end from some rows.
    if (cells.size() < namedWidth || cells.size() > header.size()) {
      throw wrongWidth(cells);
    }
    if (namedWidth > 1
        && IntStream.range(0, namedWidth)
            .allMatch(
                i ->
                    cells.get(i).form() == Datum.Form.PLAIN
                        && cells.get(i).text().equals(header.get(i)))) {
      throw new BadInput(
          "the row repeats the header; remove it, or quote a cell of it if it is data");
    }
    List<Datum> values = new ArrayList<>(header.size());
    for (int i = 0; i < header.size(); i++) {
      Cell cell = i < cells.size() ? cells.get(i) : Cell.EMPTY;
      values.add(
          new Cell(
              Formulas.unguard(cell.text()),
              layout.allQuoted() && cell.form() == Datum.Form.QUOTED
                  ? Datum.Form.ALWAYS_QUOTED
                  : cell.form()));
    }
    return new Datum.Parts(header, values);
  }

  private BadInput wrongWidth(List<Cell> cells) {
    int width = cells.size();
    if (width == 1 && cells.get(0).text().startsWith("```")) {
      return new BadInput("the row is the fence of a Markdown code block; remove it");
    }
    String advice =
        width < namedWidth
            ? "it ends before column " + quote(header.get(width))
            : "a cell that holds the delimiter needs double quotes";
    return new BadInput(
        "the row has "
            + width
            + (width == 1 ? " cell" : " cells")
            + ", but the header has "
            + header.size()
            + "; "
            + advice
            + (Totals.label(cells) == null ? "" : "; " + Totals.ADVICE));
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public char delimiter() {
    return layout.delimiter();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
