package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapsTest {
  private static final String SHOP =
      """
      enums: {Size: [small, large]}
      functions: {tick: {params: {v: int}, returns: int}}
      classes:
        Shop:
          attributes: {prices: "map<int, int>", sizes: "map<Size, int>"}
          derived: {seventh: "tick(prices[7])", total: sum(values(prices))}
        Line:
          attributes: {shop: Shop, k: int}
          derived: {price: "tick(shop.prices[k])"}
      """;

  @TempDir Path folder;
  private int ticks;

  private Session open(String schema, String name) {
    return Tenet.builder(Schema.parse(schema))
        .function(
            "tick",
            arguments -> {
              ticks++;
              return arguments.get(0);
            })
        .directory(folder.resolve(name))
        .open();
  }

  @Test
  void aWriteToOneEntryLogsThatEntryAndEvaluatesOnlyItsReaders() throws IOException {
    List<Long> logged = new ArrayList<>();
    for (int size : List.of(10, 3_000)) {
      try (Session session = open(SHOP, "db" + size)) {
        session.write(
            tx ->
                tx.execute(
                    "let s = create Shop(); for i in range(0, n) { s.prices[i] = i; create Line(shop = s, k = i) }",
                    Map.of("n", size)));
        ticks = 0;
        long before = logBytes("db" + size);
        session.write(tx -> tx.all("Shop").get(0).put("prices", 3, 30));
        logged.add(logBytes("db" + size) - before);
        assertThat(ticks).isEqualTo(1);
        session.write(tx -> tx.all("Shop").get(0).remove("prices", 7));
        assertThat(ticks).isEqualTo(3);
      }
    }
    assertThat(logged.get(0)).isPositive();
    assertThat(logged.get(1)).isCloseTo(logged.get(0), within(16L));
  }

  /** The log is made longer ahead of its content, so zeros do not count. */
  private long logBytes(String name) throws IOException {
    long count = 0;
    try (var segments = Files.newDirectoryStream(folder.resolve(name), "log-*")) {
      for (Path segment : segments) {
        for (byte each : Files.readAllBytes(segment)) {
          count += each == 0 ? 0 : 1;
        }
      }
    }
    return count;
  }

  @Test
  void javaGivesAndTakesMaps() {
    try (Session session = open(SHOP, "db")) {
      session.write(
          tx -> {
            Entity shop =
                tx.create("Shop", Map.of("prices", Map.of(1, 10), "sizes", Map.of("large", 2)));
            Object earlier = shop.get("prices");
            shop.put("prices", 2, null);
            assertThat(earlier).isEqualTo(Map.of(1L, 10L));
            assertThat(shop.entry("sizes", "large")).isEqualTo(2L);
            assertThat(
                    tx.query(
                        "count(m) + m[1] + n['a']",
                        Map.of("m", shop.get("prices"), "n", Map.of("a", 100))))
                .isEqualTo(112L);
            assertThatThrownBy(() -> shop.put("sizes", "lage", 1))
                .hasMessageContaining("Shop.sizes")
                .hasMessageContaining("'large'");
            assertThatThrownBy(() -> shop.put("prices", "x", 1))
                .hasMessageContaining("'x' is not a value of type int");
            assertThat(earlier).isInstanceOf(MapValue.class);
            assertThatThrownBy(() -> shop.set("prices", null)).hasMessageContaining("never null");
            assertThatThrownBy(() -> shop.add("prices", 1)).hasMessageContaining("use put");
          });
    }
  }

  @Test
  void twoSpellingsOfOneKeyAreRefused() {
    try (Session session = open(SHOP, "db")) {
      assertThatThrownBy(
              () ->
                  session.write(
                      tx ->
                          tx.execute(
                              "create Shop(prices = m)", Map.of("m", Map.of("7", 1, "07", 2)))))
          .hasMessageContaining("one key of a map<int, int> twice");
    }
  }

  @Test
  void aSchemaChangeWidensAMapAndRefusesToLoseAnEntry() {
    String schema =
        "{enums: {Size: [%s]}, classes: {Shop: {attributes: {sizes: 'map<Size, %s>'}}}}";
    try (Session session =
        Tenet.builder(Schema.parse(schema.formatted("small, large", "int"))).open()) {
      session.write(tx -> tx.execute("create Shop(sizes = {large = 2, small = 1})"));
      session.apply(Schema.parse(schema.formatted("small, large", "decimal")), false);
      assertThatThrownBy(
              () -> session.apply(Schema.parse(schema.formatted("small", "decimal")), false))
          .hasMessageContaining("Shop.sizes");
      Object values = session.read(tx -> tx.query("values(first(Shop).sizes)"));
      assertThat(values).isEqualTo(List.of(BigDecimal.valueOf(2), BigDecimal.ONE));
      assertThat(session.verify()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      attributes: {x: 'map<list<int>, int>'}                           | the key of a map cannot be list<int>
      attributes: {x: 'map<string>'}                                   | write map<K, V>
      attributes: {m: 'map<int, int>'}, derived: {d: "m['a']"}         | the key must be int
      attributes: {m: 'map<int, int>'}, derived: {d: sum(m)}           | write keys(m) or values(m)
      attributes: {m: 'map<int, int>'}, methods: {f: {do: m = null}}   | a map is never null
      attributes: {m: {type: 'map<decimal, int>', default: {1.0: 1, 1.00: 2}}} | the keys of a map must differ
      attributes: {m: 'map<int, int>'}, methods: {f: {do: 'm = {a = 1}'}} | `'a' is not a value of type int`
      attributes: {m: int}, derived: {d: keys(m)}                      | must be a map, but this is int
      """)
  void aMistakeIsNamed(String members, String message) {
    assertThatThrownBy(() -> Schema.parse("classes: {T: {" + members + "}}"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
  }
}
