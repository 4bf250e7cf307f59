package dev.tenet.internal.engine.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.simulation.Dice;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random queries give the same answers with indexes, without them, and in SQLite, while the rows
 * change.
 */
class RandomQueriesTest {
  private static final String SCHEMA =
      """
      classes:
        Shop: {key: n, attributes: {n: int, rows: {type: set<Row>, inverse: shop}}}
        Row:
          key: n
          attributes: {n: int, a: int, b: int, name: string, shop: Shop}
          derived: {c: a + b}
          %s
      views: {Low: {of: Row, where: a < 3}}
      """;
  private static final List<String> NUMBERS = List.of("a", "b", "c", "n");

  /** The same thing in both languages. */
  private record Both(String tenet, String sql) {
    static Both same(String text) {
      return new Both(text, text);
    }

    Both then(Both next) {
      return new Both(tenet + next.tenet, sql + next.sql);
    }
  }

  private Dice dice;

  static LongStream seeds() {
    return LongStream.range(0, Boolean.getBoolean("tenet.long") ? 200 : 4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void allThreeAgree(long seed) throws SQLException {
    dice = new Dice(seed);
    try (Session plain = Tenet.builder(Schema.parse(SCHEMA.formatted(""))).open();
        Session indexed =
            Tenet.builder(
                    Schema.parse(
                        SCHEMA.formatted("indexes: [a, [b, a], c, name, [shop, b], [a, b, n]]")))
                .open();
        Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement sqlite = connection.createStatement()) {
      List.of(plain, indexed)
          .forEach(
              session ->
                  session.write(tx -> tx.execute("for n in range(0, 3) { create Shop(n = n) }")));
      sqlite.execute(
          "create table r(n integer primary key, a int, b int, name text, shop int, c as (a + b))");
      long fewerReads = 0;
      for (int n = 0; n < 1_500; n++) {
        Both write = write(n);
        sqlite.execute(write.sql);
        List.of(plain, indexed).forEach(session -> session.write(tx -> tx.execute(write.tenet)));
        if (n % 4 == 0) {
          Both query = query();
          List<Long> expected = column(sqlite, query.sql);
          assertThat(plain.<Object>read(tx -> tx.query(query.tenet)))
              .as(query.tenet)
              .isEqualTo(expected);
          assertThat(indexed.<Object>read(tx -> tx.query(query.tenet)))
              .as("indexed " + query.tenet)
              .isEqualTo(expected);
          fewerReads += reads(indexed, query) < reads(plain, query) ? 1 : 0;
          comparePages(indexed, sqlite, n);
        }
      }
      assertThat(indexed.verify()).isEmpty();
      assertThat(fewerReads).isGreaterThan(100);
    }
  }

  private static long reads(Session session, Both query) {
    return session.read(tx -> tx.explain(query.tenet, Map.of())).objectsRead();
  }

  private void comparePages(Session session, Statement sqlite, int rows) throws SQLException {
    Both where = filter();
    String members = where.tenet.replace("r.", "");
    List<Long> all = column(sqlite, "select n from r where " + where.sql + " order by n");
    int skipped = dice.below(Math.min(rows, all.size()) + 1);
    assertThat(
            session.<List<Object>>read(
                tx ->
                    tx
                        .page(
                            "Row",
                            members,
                            skipped == 0
                                ? 0
                                : tx.find("Row", all.get(skipped - 1)).orElseThrow().id(),
                            5)
                        .stream()
                        .map(row -> row.get("n"))
                        .toList()))
        .as(members)
        .isEqualTo(all.stream().skip(skipped).limit(5).toList());
    assertThat(
            session.<List<Object>>read(
                tx ->
                    tx.sortedPage("Row", members, "b", true, 2, 5).stream()
                        .map(row -> row.get("n"))
                        .toList()))
        .as(members)
        .isEqualTo(
            column(
                sqlite,
                "select n from r where "
                    + where.sql
                    + " order by b desc nulls last, n limit 5 offset 2"));
  }

  private static List<Long> column(Statement sqlite, String sql) throws SQLException {
    List<Long> values = new ArrayList<>();
    try (ResultSet rows = sqlite.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getObject(1) == null ? null : (Long) rows.getLong(1));
      }
    }
    return values;
  }

  private String number() {
    return dice.oneIn(10) ? "null" : String.valueOf(dice.below(dice.oneIn(2) ? 6 : 60));
  }

  private String name() {
    return dice.oneIn(10) ? "null" : dice.of("''", "'a'", "'ab'", "'abc'", "'b'", "'ba'");
  }

  private Both write(int n) {
    int old = dice.below(n + 1);
    String a = number();
    String b = number();
    String name = name();
    int shop = dice.below(4);
    return switch (dice.below(n > 1_200 ? 2 : 6)) {
      case 0 ->
          new Both(
              "delete [r for r in Row if r.n >= %d and r.n < %1$d + 4]".formatted(old),
              "delete from r where n >= %d and n < %1$d + 4".formatted(old));
      case 1 ->
          new Both(
              "for r in [r for r in Row if r.n == %d] { r.a = %s; r.b = %s }".formatted(old, a, b),
              "update r set a = %s, b = %s where n = %d".formatted(a, b, old));
      default ->
          new Both(
              "create Row(n = %d, a = %s, b = %s, name = %s, shop = Shop[%d])"
                  .formatted(n, a, b, name, shop),
              "insert into r(n, a, b, name, shop) values (%d, %s, %s, %s, nullif(%d, 3))"
                  .formatted(n, a, b, name, shop));
    };
  }

  private Both test() {
    String column = dice.pick(NUMBERS);
    String value = number();
    String start = name().replace("null", "'c'");
    int shop = dice.below(4);
    return switch (dice.below(9)) {
      case 0, 1 -> new Both("r." + column + " == " + value, column + " is " + value);
      case 2 -> new Both("startsWith(r.name, " + start + ")", "instr(name, " + start + ") = 1");
      case 3 -> new Both("r.shop == Shop[" + shop + "]", "shop is nullif(" + shop + ", 3)");
      case 4 ->
          new Both("r." + column + " in [2, 1, 2, 40]", "ifnull(" + column + ", -1) in (2, 1, 40)");
      case 5 ->
          new Both(
              "(r.%s == null or r.%1$s > 30)".formatted(column),
              "(%s is null or %1$s > 30)".formatted(column));
      default ->
          new Both("r.", "")
              .then(
                  Both.same(
                      column
                          + dice.of(" < ", " <= ", " > ", " >= ")
                          + dice.below(60)
                          + dice.of("", "", ".5")));
    };
  }

  private Both filter() {
    Both filter = dice.oneIn(8) ? Both.same("not (").then(test()).then(Both.same(")")) : test();
    return dice.oneIn(2)
        ? filter
        : filter.then(Both.same(dice.oneIn(6) ? " or " : " and ")).then(filter());
  }

  private Both query() {
    Both rows =
        dice.pick(
            List.of(
                new Both("Row", "1"),
                new Both("Row", "1"),
                new Both("Row", "1"),
                new Both("Low", "a < 3"),
                new Both("Shop[1].rows", "shop = 1")));
    Both from =
        new Both(" for r in ", " from r where ")
            .then(rows)
            .then(
                dice.oneIn(4)
                    ? Both.same("")
                    : new Both(" if (", " and (").then(filter()).then(Both.same(")")));
    String column = dice.pick(NUMBERS);
    int limit = dice.below(30);
    Both page =
        dice.oneIn(3) ? Both.same("") : Both.same(" limit " + limit + " offset " + dice.below(4));
    Both order = new Both("", " order by ");
    for (int i = 0, keys = dice.below(3); i < keys; i++) {
      String key = dice.pick(NUMBERS) + dice.of("", " desc");
      order = order.then(new Both((i == 0 ? " sort by r." : ", r.") + key, key + " nulls last, "));
    }
    return switch (dice.below(6)) {
      case 0 -> new Both("[count(r" + from.tenet + ")]", "select count(*)" + from.sql);
      case 1 ->
          new Both(
              "[sum(r.a)"
                  + from.tenet
                  + " group by k = r."
                  + column
                  + " if count(r) > 1"
                  + page.tenet
                  + "]",
              "select ifnull(sum(a), 0)"
                  + from.sql
                  + " group by "
                  + column
                  + " having count(*) > 1 order by min(n)"
                  + page.sql);
      default ->
          new Both("[r.n", "select n")
              .then(from)
              .then(order)
              .then(new Both(page.tenet + "]", "n" + page.sql));
    };
  }
}
