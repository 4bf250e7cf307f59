package dev.tenet.internal.engine.importing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows the file and line of each new object. Only a failing import asks, so it indexes late. */
final class Origins {
  private final List<Table> tables;
  private final Map<Object, String> places = new HashMap<>();

  Origins(List<Table> tables) {
    this.tables = tables;
  }

  @Nullable String of(Object object) {
    if (places.isEmpty()) {
      for (Table table : tables) {
        table.rows().forEach(row -> places.put(row.object(), table.file() + ":" + row.line()));
      }
    }
    return places.get(object);
  }
}
