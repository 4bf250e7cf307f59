package dev.tenet.internal.cli.output;

import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.Snapshot;
import dev.tenet.internal.json.ValueText;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;

/** The forms in which a query's result can be printed. */
public enum Format {
  TABLE,
  JSON,
  CSV;

  public void print(Snapshot result, PrintWriter out) {
    Collection<?> items =
        result.value() instanceof Collection<?> all ? all : Collections.singleton(result.value());
    boolean records = items.stream().anyMatch(Map.class::isInstance);
    if (this == JSON) {
      out.println(Json.of(result.value()));
    } else if (this == CSV && !items.isEmpty()) {
      (records ? Table.ofRecords(items) : Table.ofValues(items)).printCsv(out);
    } else if (records) {
      Table.ofRecords(items).printAligned(out);
    } else {
      items.forEach(item -> out.println(Text.oneLine(ValueText.of(item))));
    }
  }
}
