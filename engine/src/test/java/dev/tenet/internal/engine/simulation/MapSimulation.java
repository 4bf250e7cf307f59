package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Entity;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Random writes to two maps, against a {@link LinkedHashMap} each. Lines look their keys up. */
final class MapSimulation {
  private static final int KEYS = 40;
  private static final int MOST = 900;
  private static final Schema SCHEMA =
      Schema.parse(
          """
      classes:
        Table:
          key: n
          attributes: {n: int, m: "map<int, int>", came: {type: int, default: 0}, went: {type: int, default: 0}}
          derived: {total: sum(values(m)), top: max(values(m)), seventh: "m[7]", order: keys(m)}
          constraints: {small: total <= %d}
          rules:
            come: {on: added(m), do: came += event.value.value}
            go: {on: removed(m), do: went += event.value.value}
        Line:
          key: n
          attributes: {n: int, table: Table, k: int}
          derived: {found: "table.m[k]", known: k in table.m}
      """
              .formatted(MOST));

  private final Random random;
  private final Path directory;
  private final Map<String, Long> counts;
  private List<Map<Long, Long>> tables = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
  private Session session;

  MapSimulation(long seed, Path directory, Map<String, Long> counts) {
    this.random = new Random(seed);
    this.directory = directory;
    this.counts = counts;
  }

  void run(int transactions) {
    open();
    try {
      session.write(
          tx ->
              tx.execute(
                  "create Table(n = 0); create Table(n = 1); for i in range(0, 12) { create Line(n = i, table = Table[i % 2], k = i) }"));
      for (int i = 0; i < transactions; i++) {
        transact();
        if (random.nextInt(25) == 0) {
          session.close();
          open();
          count("reopenings");
        }
        compare();
      }
      assertThat(session.verify()).isEmpty();
    } finally {
      session.close();
    }
  }

  private void open() {
    session = Tenet.builder(SCHEMA).directory(directory).open();
  }

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  private void transact() {
    List<Map<Long, Long>> next = copy(tables);
    StringBuilder script = new StringBuilder();
    boolean refused = false;
    for (int left = 1 + random.nextInt(4); left > 0 && !refused; left--) {
      List<Map<Long, Long>> before = copy(next);
      String statement = write(next);
      boolean broken = next.stream().anyMatch(table -> total(table) > MOST);
      if (broken && random.nextBoolean()) {
        statement = "attempt { " + statement + " }";
        next = before;
        count("savepoints undone");
      } else {
        refused = broken;
      }
      script.append(statement).append('\n');
    }
    if (refused) {
      assertThatThrownBy(() -> session.write(tx -> tx.execute(script.toString())))
          .hasMessageContaining("Table.small");
      count("refusals");
    } else if (random.nextInt(10) == 0) {
      session.dryRun(tx -> tx.execute(script.toString()));
    } else {
      session.write(tx -> tx.execute(script.toString()));
      tables = next;
      count("committed");
    }
    count("transactions");
  }

  private String write(List<Map<Long, Long>> model) {
    int n = random.nextInt(2);
    long key = random.nextInt(KEYS);
    long value = random.nextInt(100);
    Map<Long, Long> table = model.get(n);
    String map = "Table[" + n + "].m";
    switch (random.nextInt(12)) {
      case 0, 1, 2 -> {
        table.remove(key);
        return map + " -= " + key;
      }
      case 3 -> {
        table.clear();
        table.putAll(model.get(1 - n));
        return map + " = Table[" + (1 - n) + "].m";
      }
      case 4 -> {
        table.merge(key, value, Long::sum);
        return "%1$s[%2$d] = (%1$s[%2$d] ?? 0) + %3$d".formatted(map, key, value);
      }
      case 5 -> {
        return "Line[%d].k = %d; Line[%d].table = Table[%d]"
            .formatted(value % 12, key, key % 12, n);
      }
      default -> {
        table.put(key, value);
        return map + "[" + key + "] = " + value;
      }
    }
  }

  private void compare() {
    session.read(
        tx -> {
          for (int n = 0; n < tables.size(); n++) {
            Map<Long, Long> model = tables.get(n);
            Entity table = tx.find("Table", n).orElseThrow();
            assertThat(table.get("m")).isEqualTo(model);
            assertThat(table.get("order")).isEqualTo(List.copyOf(model.keySet()));
            assertThat(table.get("total")).isEqualTo(total(model));
            assertThat(table.get("top"))
                .isEqualTo(model.values().stream().max(Long::compare).orElse(null));
            assertThat(table.get("seventh")).isEqualTo(model.get(7L));
            assertThat((Long) table.get("came") - (Long) table.get("went")).isEqualTo(total(model));
          }
          for (Entity line : tx.all("Line")) {
            Entity table = line.get("table", Entity.class);
            Long wanted =
                tables.get(table.get("n", Long.class).intValue()).get(line.get("k", Long.class));
            assertThat(line.get("found"))
                .isEqualTo(wanted)
                .isEqualTo(table.entry("m", line.get("k")));
            assertThat(line.get("known")).isEqualTo(wanted != null);
          }
          return true;
        });
  }

  private static long total(Map<Long, Long> table) {
    return table.values().stream().mapToLong(Long::longValue).sum();
  }

  private static List<Map<Long, Long>> copy(List<Map<Long, Long>> tables) {
    return tables.stream().<Map<Long, Long>>map(LinkedHashMap::new).toList();
  }
}
