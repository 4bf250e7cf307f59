package dev.tenet.internal.engine.api.importing;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.api.importing.cells.DatePattern;
import dev.tenet.internal.engine.api.importing.cells.ValueReader;
import dev.tenet.internal.engine.api.importing.files.DataFile;
import dev.tenet.internal.engine.api.importing.files.UnreadableText;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of all files of an import. */
final class RowCollector {
  private static final int ROWS_PER_REPORT = 10_000;

  final ImportPlan plan;
  final ImportTarget target;
  final ImportErrors faults = new ImportErrors();
  final List<Row> rows = new ArrayList<>();
  final Map<String, Row> labelled = new HashMap<>();

  /** Rows that are left out, each with the earlier row that has its label. */
  final Map<Row, Row> repeats = new LinkedHashMap<>();

  private final @Nullable DatePattern pattern;

  RowCollector(ImportPlan plan, ImportTarget target) {
    this.plan = plan;
    this.target = target;
    this.pattern = plan.dateFormat == null ? null : DatePattern.of(plan.dateFormat);
  }

  void readAll() {
    for (int order = 0; order < plan.sources().size(); order++) {
      read(order, plan.sources().get(order).className(), plan.sources().get(order).file());
      plan.progress.accept(rows.size());
    }
  }

  private void read(int order, String className, Path path) {
    ClassDef type = target.schema().classNamed(className);
    if (type == null) {
      faults.inFile(
          path.toString(),
          "the schema has no class "
              + quote(className)
              + Suggestions.tail(className, target.schema().classNames()));
      return;
    }
    try (DataFile file = new DataFile(path)) {
      new TableReader(new Table.Source(order, path.toString(), type), this).read(file);
    } catch (UnreadableText e) {
      faults.inFile(path + ":" + e.line(), e.reason());
    } catch (IOException e) {
      faults.inFile(path.toString(), explain(e, path));
    }
  }

  ValueReader newReader() {
    return new ValueReader(plan.nullTexts, plan.decimalMark, target.schema().zone(), pattern);
  }

  /** A label that is only the name of a class names no object. */
  void add(Row row, String label) {
    Row earlier =
        label.length() > row.type().name().length() ? labelled.putIfAbsent(label, row) : null;
    if (earlier == null) {
      rows.add(row);
      if (rows.size() % ROWS_PER_REPORT == 0) {
        plan.progress.accept(rows.size());
      }
    } else if (earlier.source().type().equals(row.source().type())) {
      faults.inRow(
          row.source(),
          row.line(),
          "column 'self': " + quote(label) + " is already at " + earlier.place());
    } else {
      // The exports of a class and of its subclass both hold the subclass's objects.
      repeats.put(row, earlier);
    }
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
