package dev.tenet.internal.engine.api.importing;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.api.importing.cells.Naming;
import dev.tenet.internal.engine.api.importing.cells.Undecided;
import dev.tenet.internal.engine.api.importing.cells.ValueReader;
import dev.tenet.internal.engine.api.importing.files.BadInput;
import dev.tenet.internal.engine.api.importing.files.DataFile;
import dev.tenet.internal.engine.api.importing.files.Datum;
import dev.tenet.internal.engine.api.importing.files.RowSource;
import dev.tenet.internal.engine.api.importing.files.Spelling;
import dev.tenet.internal.engine.api.importing.files.Totals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one file into rows, and reserves an object for each. */
final class TableReader {
  private record Shape(ClassDef type, List<String> names) {}

  private record Postponed(Row row, Column column, Datum datum) {}

  private final Table.Source source;
  private final RowCollector intake;
  private final ImportErrors faults;
  private final Header header;
  private final Map<String, ValueReader> readers = new HashMap<>();
  private final Map<Shape, Table> tables = new HashMap<>();
  private final List<Postponed> postponed = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  TableReader(Table.Source source, RowCollector intake) {
    this.source = source;
    this.intake = intake;
    this.faults = intake.faults;
    this.header =
        new Header(
            source,
            intake.plan.ignoresUnknown,
            name -> readers.computeIfAbsent(Spelling.fold(name), unused -> intake.newReader()));
  }

  void read(DataFile file) throws IOException {
    try (RowSource rows =
        file.rows(intake.plan.encoding, intake.plan.delimiter, header::isColumn, notes::add)) {
      int faultsBefore = faults.fileFaults();
      List<String> names = rows.header();
      if (names != null) {
        table(source.type(), names, rows);
      }
      Datum.Parts last = null;
      while (faults.fileFaults() == faultsBefore) {
        try {
          Datum.Parts parts = rows.next();
          if (parts == null) {
            decide(rows.delimiter());
            if (names != null && last != null && Totals.label(last.values()) != null) {
              notes.add(
                  "line "
                      + rows.line()
                      + " looks like a row of totals, but was imported as an object");
            }
            notes.forEach(note -> intake.target.warn(source.file() + ": " + note));
            return;
          }
          last = parts;
          add(parts, rows);
        } catch (BadInput e) {
          faults.inRow(source, rows.line(), e.reason());
        }
      }
    }
  }

  /** Null if the names cannot be matched, which ends the reading of the file. */
  private @Nullable Table table(ClassDef type, List<String> names, RowSource rows) {
    Shape shape = new Shape(type, names);
    if (!tables.containsKey(shape)) {
      int faultsBefore = faults.fileFaults();
      Consumer<String> fault = cause -> faults.inFile(source.file() + ":" + rows.line(), cause);
      // Also when unknown columns are skipped: otherwise the wrong file would give empty objects.
      if (!names.isEmpty() && names.stream().noneMatch(header::isColumn)) {
        fault.accept(header.nothingMatches(names, rows.header() != null));
      } else if (type.isAbstract() && !names.contains(Naming.SELF)) {
        fault.accept(type + " is abstract; import into a class that extends it");
      } else {
        tables.put(shape, header.match(type, names, fault));
      }
      if (faults.fileFaults() > faultsBefore) {
        return null;
      }
    }
    return tables.get(shape);
  }

  private void add(Datum.Parts parts, RowSource rows) {
    int self = parts.names().indexOf(Naming.SELF);
    String label = self < 0 ? "" : label(parts.values().get(self));
    Table table = table(self < 0 ? source.type() : classIn(label), parts.names(), rows);
    if (table == null) {
      return;
    }
    Row row =
        new Row(table, rows.line(), intake.target.reserve(table.type()), parts.values().size());
    Datum totals = Totals.label(parts.values());
    if (totals != null) {
      row.markAsTotals(parts.values().indexOf(totals));
    }
    table
        .unmatched()
        .forEach(
            (index, cause) -> {
              if (!(parts.values().get(index) instanceof Datum.Cell cell
                  && cell.text().isBlank())) {
                faults.inRow(source, row.line(), cause);
              }
            });
    for (Column column : table.columns()) {
      Datum datum = parts.values().get(column.index());
      try {
        row.set(column, column.reader().read(datum, column.field().type()));
        if ("".equals(row.get(column))
            && datum instanceof Datum.Cell cell
            && cell.form() == Datum.Form.ALWAYS_QUOTED) {
          notes.add(
              "every cell is quoted, so empty ones were read as empty text (--null '' reads them as null)");
        }
      } catch (Undecided e) {
        postponed.add(new Postponed(row, column, datum));
      } catch (BadInput e) {
        faults.inCell(row, column, e.reason());
      }
    }
    intake.add(row, label);
  }

  private static String label(Datum datum) {
    if (datum instanceof Datum.Cell cell) {
      return Spelling.trim(cell.text());
    }
    throw new BadInput("column 'self': it must be text, such as Line#5");
  }

  /** A label starts with the name of a class, as in Line#5 or Manager['Ada']. */
  private ClassDef classIn(String label) {
    String name = label.split("[#\\[]", 2)[0];
    ClassDef type = name.isEmpty() ? source.type() : intake.target.schema().classNamed(name);
    if (type == null || !type.isA(source.type())) {
      throw new BadInput(
          "column 'self': "
              + quote(label)
              + " does not start with "
              + source.type()
              + " or a class that extends it");
    }
    if (type.isAbstract()) {
      throw new BadInput("column 'self': " + type + " is abstract; name a class that extends it");
    }
    return type;
  }

  /** Reads the cells that had to wait for the rest of their column. */
  private void decide(char delimiter) {
    List<@Nullable Boolean> marks = readers.values().stream().map(ValueReader::usesPoint).toList();
    // Semicolons are what spreadsheets write where the comma marks decimals.
    if (!marks.contains(false) && (delimiter != ';' || marks.contains(true))) {
      readers.values().forEach(ValueReader::assumePoint);
    }
    for (Postponed cell : postponed) {
      try {
        cell.row()
            .set(
                cell.column(),
                cell.column().reader().read(cell.datum(), cell.column().field().type()));
      } catch (BadInput e) {
        faults.inCell(cell.row(), cell.column(), e.reason());
      }
    }
  }
}
