package dev.tenet.internal.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.servers.Postgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInfo;

/** Gives each test a schema of its own, on one server that ends with the JVM. */
abstract class OnPostgres extends ClusterFixture {
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  private static Postgres server;

  final String schema = "test" + SCHEMAS.incrementAndGet();

  @BeforeAll
  static void requireServer(TestInfo test) {
    assumeTrue(Postgres.isAtHandFor(test.getDisplayName()));
  }

  static synchronized Postgres server() {
    try {
      server = server == null ? Postgres.start() : server;
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String url() {
    return url(server().port());
  }

  String url(int port) {
    return "jdbc:postgresql://127.0.0.1:"
        + port
        + "/postgres?user=postgres&sslmode=disable&currentSchema="
        + schema;
  }

  Session open(Tenet.Builder builder) {
    return closedAtEnd(builder.place(Place.of(url())).open());
  }

  /** Gives the first value, if there is one. */
  Object sql(String statement) {
    return sql(url(), statement);
  }

  static Object sql(String url, String command) {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      if (!statement.execute(command)) {
        return null;
      }
      ResultSet rows = statement.getResultSet();
      return rows.next() ? rows.getObject(1) : null;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
