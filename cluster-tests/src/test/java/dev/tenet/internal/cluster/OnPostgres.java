package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenet.Commit;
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
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInfo;

/** Gives each test a schema of its own, on one server that ends with the JVM. */
abstract class OnPostgres {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  private static Postgres server;

  final String schema = "test" + SCHEMAS.incrementAndGet();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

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

  <T extends AutoCloseable> T closedAtEnd(T resource) {
    opened.push(resource);
    return resource;
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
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

  static Object query(Session session, String expression) {
    return session.read(tx -> tx.query(expression));
  }

  static Commit run(Session session, String statements) {
    return session.write(tx -> tx.execute(statements));
  }

  /** Leases go by the server's clock, which no test can move. */
  static void await(String what, BooleanSupplier condition) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(end - System.nanoTime()).as("the time left to wait until " + what).isPositive();
      LockSupport.parkNanos(5_000_000);
    }
  }

  static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }
}
