package dev.tenet.internal.engine.importing;

import static java.util.Objects.requireNonNull;

import dev.tenet.Import;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.syntax.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs an import: reads all files, resolves their references, then creates the objects. */
public final class Importer {
  private interface CellVisitor {
    void visit(Row row, Column column);
  }

  private final ImportTarget target;
  private final Faults faults = new Faults();
  private final List<Table> tables;
  private final Origins origins;

  private Importer(Import files, ImportTarget target) {
    this.target = target;
    this.tables = TableReader.readAll(files, target, faults);
    this.origins = new Origins(tables);
  }

  /**
   * Creates an object for each row, and gives their number by class, in the order of the files.
   *
   * @throws dev.tenet.ImportException if a file or a row is bad; the caller undoes what was created
   */
  public static Map<String, Long> run(Import files, ImportTarget target) {
    return new Importer(files, target).run();
  }

  private Map<String, Long> run() {
    // With a file unread, each reference into it would be reported too, and bury the cause.
    if (faults.fileFaults() == 0) {
      resolveReferences();
    }
    faults.throwIfAny();
    target.origins(origins::of);
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Table table : tables) {
      table.rows().forEach(row -> target.create(row.object(), values(table, row)));
      counts.merge(table.type().name(), (long) table.rows().size(), Long::sum);
    }
    target.link();
    eachCell(this::verify);
    faults.throwIfAny();
    return Collections.unmodifiableMap(counts);
  }

  private void resolveReferences() {
    References references = new References(tables, target);
    eachCell(
        (row, column) -> {
          if (row.get(column) instanceof Reference reference) {
            row.set(column, references.resolve(reference));
          }
        });
  }

  private static Map<Field, @Nullable Object> values(Table table, Row row) {
    Map<Field, @Nullable Object> values = new LinkedHashMap<>();
    for (Column column : table.columns()) {
      Object value = row.get(column);
      if (!column.field().isDerived() && (value != null || !column.defaultsWhenEmpty())) {
        values.put(column.field(), value);
      }
    }
    return values;
  }

  /** Compares a cell with its object, where the engine has had the last word. */
  private void verify(Row row, Column column) {
    Object given = row.get(column);
    if (column.field().isDerived()) {
      Object computed = target.read(row.object(), column.field());
      if (!target.same(given, computed)) {
        throw new BadInput(
            "the file has "
                + show(given, column)
                + ", but "
                + column.property()
                + " computes to "
                + show(computed, column));
      }
    } else if (given != null && column.isOneToOne()) {
      Field inverse = requireNonNull(column.field().inverse());
      if (!target.same(given, target.read(row.object(), column.field()))
          || !target.same(row.object(), target.read(given, inverse))) {
        throw new BadInput(
            column.property()
                + " is one-to-one, and another row gives one of these two objects a different partner");
      }
    }
  }

  private String show(@Nullable Object value, Column column) {
    if (value == null) {
      return "no value";
    }
    if (column.field().type().isObject()) {
      String origin = origins.of(value);
      return origin == null ? "an object that was already there" : "the object at " + origin;
    }
    if (value instanceof String text) {
      return BadInput.quote(text);
    }
    if (value instanceof Duration duration) {
      return Durations.format(duration);
    }
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }

  private void eachCell(CellVisitor visitor) {
    for (Table table : tables) {
      for (Row row : table.rows()) {
        for (Column column : table.columns()) {
          try {
            visitor.visit(row, column);
          } catch (BadInput e) {
            faults.inCell(table, row, column, e.reason());
          }
        }
      }
    }
  }
}
