package dev.tenet.internal.engine.importing;

import static dev.tenet.internal.engine.importing.BadInput.quote;

import dev.tenet.Import;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.source.Suggestions;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the files of an import into tables, and reserves an object for each row. */
final class TableReader {
  private final Import files;
  private final ImportTarget target;
  private final Faults faults;
  private final CellReaders readers;
  private final List<Table> tables = new ArrayList<>();

  private TableReader(Import files, ImportTarget target, Faults faults) {
    this.files = files;
    this.target = target;
    this.faults = faults;
    Times times =
        new Times(target.schema().zone(), files.dateFormat().map(DatePattern::of).orElse(null));
    this.readers = new CellReaders(times, files.nullText().orElse(""));
  }

  static List<Table> readAll(Import files, ImportTarget target, Faults faults) {
    TableReader reader = new TableReader(files, target, faults);
    files.sources().forEach(source -> reader.read(source.className(), source.file()));
    return reader.tables;
  }

  private void read(String className, Path file) {
    ClassDef type = target.schema().classNamed(className);
    if (type == null) {
      faults.inFile(
          file.toString(),
          "the schema has no class "
              + quote(className)
              + Suggestions.tail(className, target.schema().classNames()));
    } else if (type.isAbstract()) {
      faults.inFile(file.toString(), type + " is abstract; import into a class that extends it");
    } else {
      try (CsvFile csv = new CsvFile(file, files)) {
        read(type, file.toString(), csv);
      } catch (UnreadableText e) {
        faults.inFile(file + ":" + e.line(), e.reason());
      } catch (IOException e) {
        faults.inFile(file.toString(), explain(e, file));
      }
    }
  }

  private void read(ClassDef type, String file, CsvFile csv) throws IOException {
    CsvFile.Line header = csv.next();
    if (header == null) {
      throw new UnreadableText(1, "the file is empty; its first row must name the columns");
    }
    int faultsBefore = faults.fileFaults();
    List<Column> columns =
        new Header(type, readers, files.ignoresUnknown())
            .match(header.cells(), cause -> faults.inFile(file + ":" + header.number(), cause));
    if (faults.fileFaults() > faultsBefore) {
      return;
    }
    Table table = new Table(tables.size(), file, type, columns, new ArrayList<>());
    tables.add(table);
    for (CsvFile.Line line = csv.next(); line != null; line = csv.next()) {
      if (line.cells().size() == header.cells().size()) {
        table.rows().add(row(table, line));
      } else {
        faults.inRow(table, line.number(), wrongWidth(line.cells().size(), header.cells()));
      }
    }
  }

  private Row row(Table table, CsvFile.Line line) {
    Row row = new Row(line.number(), target.reserve(table.type()), line.cells().size());
    for (Column column : table.columns()) {
      try {
        row.set(column, column.reader().read(line.cells().get(column.index())));
      } catch (BadInput e) {
        faults.inCell(table, row, column, e.reason());
      }
    }
    return row;
  }

  private static String wrongWidth(int width, List<Cell> header) {
    String advice =
        width < header.size()
            ? "it ends before column " + quote(header.get(width).text())
            : "a cell that holds the delimiter needs double quotes";
    return "the row has "
        + width
        + (width == 1 ? " cell" : " cells")
        + ", but the header has "
        + header.size()
        + "; "
        + advice;
  }

  private static String explain(IOException error, Path file) {
    if (error instanceof NoSuchFileException) {
      return "no such file";
    }
    if (Files.isDirectory(file)) {
      return "this is a folder, not a file";
    }
    return "cannot read the file: "
        + (error instanceof AccessDeniedException ? "permission denied" : error.getMessage());
  }
}
