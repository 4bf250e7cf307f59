package dev.tenet.internal.benchmarks;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.h2.api.Trigger;

/** H2's triggers are Java classes, which it loads by name. It caches their parsed statements. */
public final class H2Triggers {
  private H2Triggers() {}

  /** Adds a line's amount to its order. */
  public static final class LineAdded implements Trigger {
    @Override
    public void fire(Connection connection, Object[] before, Object[] line) throws SQLException {
      add(
          connection,
          "UPDATE orders SET total = total + ? WHERE number = ?",
          (Long) line[3] * (Long) line[4],
          line[0]);
    }
  }

  /** Adds the change of an open order's total to its customer. */
  public static final class TotalChanged implements Trigger {
    @Override
    public void fire(Connection connection, Object[] before, Object[] order) throws SQLException {
      if (order[2] == null) {
        add(
            connection,
            "UPDATE customer SET balance = balance + ? WHERE name = ?",
            (Long) order[3] - (Long) before[3],
            order[1]);
      }
    }
  }

  private static void add(Connection connection, String sql, long cents, Object key)
      throws SQLException {
    try (PreparedStatement update = connection.prepareStatement(sql)) {
      update.setLong(1, cents);
      update.setObject(2, key);
      update.executeUpdate();
    }
  }
}
