package dev.tenet.internal.dsl.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An ordered index. Its entries go by their columns, with nulls last, and then by age.
 *
 * @param elementsOf if set, an entry is an element of that collection, and its owner comes before
 *     the columns; otherwise an entry is an object of the class
 * @param measure the field whose sum and extremes the index knows for any range
 * @param where only objects for which it is true have entries
 */
public record Ordering(
    ClassDef of,
    @Nullable Field elementsOf,
    List<Field> columns,
    @Nullable Field measure,
    @Nullable Field where) {
  /** All that an entry depends on. */
  public List<Field> fields() {
    return Stream.concat(columns.stream(), Stream.of(measure, where))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** How many values come before those of the columns. */
  public int owners() {
    return elementsOf == null ? 0 : 1;
  }
}
