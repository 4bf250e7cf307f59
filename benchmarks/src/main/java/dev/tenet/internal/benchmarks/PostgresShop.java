package dev.tenet.internal.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;

/** The shop as tables and triggers in PostgreSQL, with a connection for each writer. */
final class PostgresShop implements Shop {
  private static final String CHECK_VIOLATION = "23514";

  private final Connection control;
  private final List<Connection> connections = new ArrayList<>();
  private final Queue<PreparedStatement> idle = new ConcurrentLinkedQueue<>();

  PostgresShop(String url, int writers) throws SQLException {
    control = DriverManager.getConnection(url);
    connections.add(control);
    try (Statement statement = control.createStatement()) {
      statement.execute(Databases.resource("orders-postgres.sql"));
    }
    fill("INSERT INTO customer (name, credit_limit) VALUES (?, ?)", NAMES, i -> CREDIT_LIMIT_CENTS);
    fill("INSERT INTO product VALUES (?, ?)", SKUS, Shop::priceCents);
    for (int i = 0; i < writers; i++) {
      Connection connection = DriverManager.getConnection(url);
      connections.add(connection);
      idle.add(connection.prepareStatement("SELECT place(?, ?, ?, ?, ?, ?)"));
    }
  }

  private void fill(String sql, List<String> keys, IntFunction<Long> cents) throws SQLException {
    try (PreparedStatement insert = control.prepareStatement(sql)) {
      for (int i = 0; i < keys.size(); i++) {
        insert.setString(1, keys.get(i));
        insert.setLong(2, cents.apply(i));
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  @Override
  public boolean place(int order, long quantity) {
    PreparedStatement call = idle.remove();
    try {
      call.setLong(1, order);
      call.setString(2, Shop.customer(order));
      call.setLong(3, quantity);
      for (int line = 0; line < LINES; line++) {
        call.setString(line + 4, Shop.sku(order, line));
      }
      return call.execute();
    } catch (SQLException e) {
      if (!CHECK_VIOLATION.equals(e.getSQLState())) {
        throw new IllegalStateException(e);
      }
      return false;
    } finally {
      idle.add(call);
    }
  }

  /** The plans are made afresh afterwards, for tables that are no longer empty. */
  @Override
  public void warmUp(int count) {
    Meter.share(idle.size(), 0, count, this::place);
    try (Statement statement = control.createStatement()) {
      statement.execute("VACUUM ANALYZE");
      statement.execute("CHECKPOINT");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Map<String, Long> balances() {
    return SqlShop.balances(control);
  }

  @Override
  public void close() {
    try {
      for (Connection connection : connections) {
        connection.close();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
