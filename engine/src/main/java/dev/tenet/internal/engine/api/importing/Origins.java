package dev.tenet.internal.engine.api.importing;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.engine.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows the file and line of each new object. Only a failing import asks, so it indexes late. */
final class Origins {
  private final List<Row> rows;
  private final Map<Object, Row> byObject = new HashMap<>();
  private final Map<List<Field>, Map<Object, List<Row>>> byValues = new HashMap<>();

  Origins(List<Row> rows) {
    this.rows = rows;
  }

  /** Also names a row that it collides with, since either may be the wrong one. */
  @Nullable String of(Object object) {
    if (byObject.isEmpty()) {
      rows.forEach(row -> byObject.put(row.object(), row));
    }
    Row row = byObject.get(object);
    if (row == null) {
      return null;
    }
    for (List<Field> fields : uniqueFields(row.type())) {
      for (Row twin : index(fields).getOrDefault(values(row, fields), List.of())) {
        if (!twin.equals(row) && twin.type().overlaps(row.type())) {
          return row.place()
              + ", which has the same "
              + fields.stream().map(Field::name).collect(joining(" and "))
              + " as "
              + twin.place();
        }
      }
    }
    return row.place() + (row.looksLikeTotals() ? ", which looks like a row of totals" : "");
  }

  private static List<List<Field>> uniqueFields(ClassDef type) {
    return Stream.concat(
            Stream.ofNullable(type.key()).map(Key::fields),
            type.members(Attribute.class).stream()
                .filter(attribute -> attribute.options().unique() != null)
                .map(attribute -> List.of(attribute.field())))
        .toList();
  }

  private Map<Object, List<Row>> index(List<Field> fields) {
    return byValues.computeIfAbsent(
        fields,
        unused ->
            rows.stream()
                .filter(row -> fields.stream().allMatch(field -> row.valueOf(field) != null))
                .collect(Collectors.groupingBy(row -> values(row, fields))));
  }

  private static Object values(Row row, List<Field> fields) {
    return Values.key(fields.stream().map(row::valueOf).toList());
  }
}
