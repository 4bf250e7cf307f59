package dev.tenet.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shop as tables and triggers. Writers take turns at one connection, which spares SQLite its
 * file locks and its sleeping busy handler.
 */
final class SqlShop implements Shop {
  private final Connection connection;
  private final boolean durable;
  private final PreparedStatement begin;
  private final PreparedStatement commit;
  private final PreparedStatement addOrder;
  private final PreparedStatement addLines;

  static Shop sqlite(@Nullable Path directory) throws SQLException {
    String file = directory == null ? ":memory:" : directory.resolve("orders.db").toString();
    Connection connection =
        DriverManager.getConnection("jdbc:sqlite:" + file + "?jdbc.get_generated_keys=false");
    for (String pragma :
        List.of(
            "locking_mode = EXCLUSIVE",
            "journal_mode = WAL",
            "synchronous = FULL",
            "foreign_keys = ON",
            "temp_store = MEMORY",
            "cache_size = -1000000")) {
      execute(connection, "PRAGMA " + pragma);
    }
    return new SqlShop(connection, "orders-sqlite.sql", directory != null);
  }

  static Shop h2() throws SQLException {
    return new SqlShop(DriverManager.getConnection("jdbc:h2:mem:"), "orders-h2.sql", false);
  }

  private SqlShop(Connection connection, String script, boolean durable) throws SQLException {
    this.connection = connection;
    this.durable = durable;
    for (String statement : Databases.resource(script).split("\n\n", 0)) {
      execute(connection, statement);
    }
    begin = connection.prepareStatement("BEGIN");
    commit = connection.prepareStatement("COMMIT");
    addOrder = connection.prepareStatement("INSERT INTO orders (number, customer) VALUES (?, ?)");
    // One statement for all lines crosses into the database least often.
    addLines =
        connection.prepareStatement(
            IntStream.range(0, LINES)
                .mapToObj(
                    line ->
                        "(?1, %d, ?%d, ?2, (SELECT price FROM product WHERE sku = ?%<d))"
                            .formatted(line, line + 3))
                .collect(joining(", ", "INSERT INTO line VALUES ", "")));
    begin.execute();
    fill("INSERT INTO customer (name, credit_limit) VALUES (?, ?)", NAMES, i -> CREDIT_LIMIT_CENTS);
    fill("INSERT INTO product VALUES (?, ?)", SKUS, Shop::priceCents);
    commit.execute();
  }

  private void fill(String sql, List<String> keys, IntFunction<Long> cents) throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      for (int i = 0; i < keys.size(); i++) {
        insert.setString(1, keys.get(i));
        insert.setLong(2, cents.apply(i));
        insert.executeUpdate();
      }
    }
  }

  @Override
  public synchronized boolean place(int order, long quantity) {
    try {
      begin.executeUpdate();
      addOrder.setLong(1, order);
      addOrder.setString(2, Shop.customer(order));
      addOrder.executeUpdate();
      addLines.setLong(1, order);
      addLines.setLong(2, quantity);
      for (int line = 0; line < LINES; line++) {
        addLines.setString(line + 3, Shop.sku(order, line));
      }
      addLines.executeUpdate();
      commit.executeUpdate();
      return true;
    } catch (SQLException e) {
      if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("check constraint")) {
        throw new IllegalStateException(e);
      }
      execute(connection, "ROLLBACK");
      return false;
    }
  }

  @Override
  public void warmUp(int count) {
    if (durable) {
      execute(connection, "PRAGMA synchronous = OFF");
    }
    Meter.repeat(0, count, this::place);
    if (durable) {
      execute(connection, "PRAGMA synchronous = FULL");
      execute(connection, "PRAGMA wal_checkpoint");
    }
  }

  @Override
  public Map<String, Long> balances() {
    return balances(connection);
  }

  static Map<String, Long> balances(Connection connection) {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT name, balance FROM customer")) {
      Map<String, Long> balances = new HashMap<>();
      while (rows.next()) {
        balances.put(rows.getString(1), rows.getLong(2));
      }
      return balances;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void execute(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
