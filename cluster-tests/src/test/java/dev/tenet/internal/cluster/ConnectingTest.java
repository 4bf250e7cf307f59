package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.servers.Ports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Level;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;

class ConnectingTest extends OnPostgres {
  @Test
  void databasesInOtherSchemasOfOneServerAreApartWhateverTheirNames() {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setUrl(url());
    List<Place> places =
        List.of(
            Place.of(source),
            Place.of(source, schema + "\"; DROP SCHEMA public; --?{log}$1"),
            Place.of(url() + "B,public"),
            Place.of(url().replace("=" + schema, "=%22Odd,%22%22" + schema + "%22")));

    for (int i = 0; i < places.size(); i++) {
      assertThat(places.get(i).holdsDatabase()).isFalse();
      try (Session session = Tenet.builder(Bank.SCHEMA).place(places.get(i)).open()) {
        run(session, "create Call(n = " + i + ")");
      }
    }

    for (int i = 0; i < places.size(); i++) {
      try (Session session = Tenet.builder(places.get(i)).readOnly().open()) {
        assertThat(query(session, "[c.n for c in Call]")).isEqualTo(List.of((long) i));
      }
    }
    assertThat(
            sql(
                "SELECT count(*) FROM pg_namespace WHERE nspname IN ('public', '%sb', 'Odd,\"%<s')"
                    .formatted(schema)))
        .isEqualTo(3L);
  }

  @Test
  void aPooledConnectionGoesBackAsItCame() throws SQLException {
    Queue<Connection> pool = new ConcurrentLinkedQueue<>();
    PGSimpleDataSource source =
        new PGSimpleDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            Connection real =
                closedAtEnd(
                    DriverManager.getConnection(url() + "&options=-c%20synchronous_commit=local"));
            return (Connection)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Connection.class},
                    (proxy, method, arguments) ->
                        method.getName().equals("close")
                            ? pool.add(real)
                            : method.invoke(real, arguments));
          }
        };

    try (Session session = Tenet.builder(Bank.SCHEMA).place(Place.of(source)).open()) {
      assertThat(session.verify()).isEmpty();
    }

    pool.removeIf(connection -> catchThrowable(connection::getSchema) != null);
    assertThat(pool).isNotEmpty();
    for (Connection connection : pool) {
      try (ResultSet row =
          connection
              .createStatement()
              .executeQuery(
                  "SELECT concat_ws(' ', current_setting('synchronous_commit'), current_setting('lock_timeout'), current_setting('transaction_read_only'), (SELECT count(*) FROM pg_listening_channels()))")) {
        assertThat(row.next()).isTrue();
        assertThat(row.getString(1)).isEqualTo("local 0 off 0");
      }
    }
  }

  @Test
  void aRoleNeedsOnlyItsOwnSchemaAndAReaderOnlySelect() {
    sql(
        "CREATE ROLE %s LOGIN; CREATE SCHEMA %<s AUTHORIZATION %<s; CREATE ROLE %<s_reader LOGIN"
            .formatted(schema));
    Session owner =
        closedAtEnd(
            Tenet.builder(Bank.SCHEMA).place(Place.of(server().url() + "?user=" + schema)).open());
    run(owner, Bank.OPEN_ACCOUNTS);
    owner.compact();
    sql(
        "GRANT USAGE ON SCHEMA %s TO %<s_reader; GRANT SELECT ON ALL TABLES IN SCHEMA %<s TO %<s_reader"
            .formatted(schema));
    Place asReader = Place.of(url().replace("user=postgres", "user=" + schema + "_reader"));

    assertThat(query(closedAtEnd(Tenet.builder(asReader).readOnly().open()), "count(Account)"))
        .isEqualTo(3L);
    assertThatThrownBy(() -> Tenet.builder(asReader).open())
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("permission denied");
  }

  @Test
  void aPasswordIsUsedAndIsInNoMessageOrLog() throws IOException {
    sql("CREATE ROLE %s SUPERUSER LOGIN PASSWORD 's3cret&x'".formatted(schema));
    server().authenticate("host all " + schema + " 127.0.0.1/32 scram-sha-256");
    String start = server().url() + "?currentSchema=" + schema + "&user=" + schema + "&password=";
    ByteArrayOutputStream logged = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(logged, new SimpleFormatter());
    handler.setLevel(Level.ALL);
    java.util.logging.Logger driver = java.util.logging.Logger.getLogger("org.postgresql");
    driver.setLevel(Level.ALL);
    driver.addHandler(handler);
    try {
      await(
          "the rule holds",
          () -> catchThrowable(() -> Place.of(start + "wrong").holdsDatabase()) != null);
      assertThat(Place.of(start + "s3cret%26x").holdsDatabase()).isFalse();
      assertThat(Place.of(start + "s3cret%26x"))
          .hasToString(server().url() + "?currentSchema=" + schema);
      Map.of(
              start + "s3cret",
              "password authentication failed",
              start + "s3cret%zz",
              "wrong '%'",
              start + "s3cret&sslmode=odd",
              "sslmode",
              "jdbc:postgresql://127.0.0.1:" + Ports.free() + "/db?password=s3cret",
              "refused",
              "jdbc:postgresql://127.0.0.1:99999/db?password=s3cret",
              "before '?'",
              "jdbc:postgresql://127.0.0.1?password=s3cret",
              "before '?'",
              "jdbc:postgresql://ada:s3cret@127.0.0.1/db",
              "before '?'",
              "jdbc:postgresql://127.0.0.1/db;password=s3cret",
              "before '?'",
              "jdbc:postgresql://127.0.0.1/db&password=s3cret",
              "before '?'",
              "postgresql://ada:s3cret@127.0.0.1/db",
              "jdbc:postgresql://HOST")
          .forEach(
              (url, cause) -> {
                Throwable thrown =
                    catchThrowable(() -> Tenet.builder(Bank.SCHEMA).place(Place.of(url)).open());
                StringWriter trace = new StringWriter();
                thrown.printStackTrace(new PrintWriter(trace));
                assertThat(thrown)
                    .isInstanceOfAny(StorageException.class, IllegalArgumentException.class)
                    .hasMessageContaining(cause);
                assertThat(trace.toString()).doesNotContain("s3cret");
              });
    } finally {
      driver.removeHandler(handler);
      driver.setLevel(null);
    }
    handler.flush();
    assertThat(logged.toString(StandardCharsets.UTF_8))
        .contains("127.0.0.1")
        .doesNotContain("s3cret");
  }

  @Test
  void closingLeavesNoThreadConnectionOrRow() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Session session =
        Tenet.builder(Bank.SCHEMA).place(Place.of(url() + "&ApplicationName=" + schema)).open()) {
      session.writeAsync(tx -> tx.execute(Bank.OPEN_ACCOUNTS)).join();
    }

    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .noneMatch(thread -> thread.getName().startsWith("tenet"));
    assertThat(sql("SELECT count(*) FROM tenet_instance")).isEqualTo(0L);
    await(
        "the connections have gone",
        () ->
            sql("SELECT count(*) FROM pg_stat_activity WHERE application_name = '" + schema + "'")
                .equals(0L));
  }
}
