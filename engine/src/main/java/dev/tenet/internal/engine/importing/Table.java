package dev.tenet.internal.engine.importing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file, read into rows.
 *
 * @param order its place among the files of the import
 */
record Table(int order, String file, ClassDef type, List<Column> columns, List<Row> rows) {
  @Nullable Column columnOf(Field field) {
    return columns.stream().filter(column -> column.field().equals(field)).findFirst().orElse(null);
  }
}
