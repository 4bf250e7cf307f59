package dev.tenet.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;

/** Makes connections. Its {@code toString} names the database, without any password. */
interface Connector {
  Connection connect(Duration timeout) throws SQLException;

  /** Takes out of a driver's message what must not be shown. */
  String masked(String message);

  /** The application's own source, which may be a pool. */
  record Borrowing(DataSource source) implements Connector {
    @Override
    public Connection connect(Duration timeout) throws SQLException {
      return source.getConnection();
    }

    @Override
    public String masked(String message) {
      return message
          .replaceAll("(?i)(password=)[^&\\s]*", "$1...")
          .replaceAll("//[^/\\s]*@", "//...@");
    }

    @Override
    public String toString() {
      return "the data source's database";
    }
  }
}
