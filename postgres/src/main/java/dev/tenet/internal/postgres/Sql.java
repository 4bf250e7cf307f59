package dev.tenet.internal.postgres;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.postgresql.PGStatement;

/** Runs single statements on one connection, each in a transaction of its own. */
final class Sql implements AutoCloseable {
  static final int LONGEST_NAME_BYTES = 63;

  private static final Pattern TABLE = Pattern.compile("\\{(\\w*)}");

  /** Reads a row. */
  interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connector connector;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final List<String> undoing = new ArrayList<>();
  private String schema = "";

  Sql(Connector connector, Duration timeout) throws IOException {
    this.connector = connector;
    try {
      connection = connector.connect(timeout);
    } catch (SQLException e) {
      throw failure(e);
    }
    try {
      connection.setAutoCommit(true);
      connection.setNetworkTimeout(Runnable::run, Math.toIntExact(timeout.toMillis()));
    } catch (SQLException e) {
      close();
      throw failure(e);
    }
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /**
   * From now on {@code {log}} stands for the table {@code tenet_log} in this schema, and empty
   * braces for the schema.
   */
  void useSchema(String name) {
    schema = quoted(name);
  }

  /** Changes the state of the connection until it is closed, since it may go back to a pool. */
  void setUp(String command, String undo) throws IOException {
    undoing.add(0, undo);
    script(command);
  }

  /** Statements without parameters, in one transaction and one exchange with the server. */
  void script(String commands) throws IOException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute(named(commands));
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Gives the number of rows. */
  int change(String command, @Nullable Object... parameters) throws IOException {
    try {
      PreparedStatement statement = prepared(command, parameters);
      int rows = statement.executeUpdate();
      finish(statement);
      return rows;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  <T> List<T> rows(String query, Reader<T> reader, @Nullable Object... parameters)
      throws IOException {
    try {
      PreparedStatement statement = prepared(query, parameters);
      List<T> rows = new ArrayList<>();
      try (ResultSet result = statement.executeQuery()) {
        while (result.next()) {
          rows.add(reader.read(result));
        }
      }
      finish(statement);
      return rows;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  <T> T row(String query, Reader<T> reader, @Nullable Object... parameters) throws IOException {
    List<T> rows = rows(query, reader, parameters);
    if (rows.isEmpty()) {
      throw new IOException("its table tenet_head is empty");
    }
    return rows.get(0);
  }

  private PreparedStatement prepared(String command, @Nullable Object[] parameters)
      throws SQLException {
    PreparedStatement statement = statements.get(command);
    if (statement == null) {
      statement = connection.prepareStatement(named(command));
      statements.put(command, statement);
      // Bytes otherwise come as hexadecimal text, the first few times.
      statement.unwrap(PGStatement.class).setPrepareThreshold(-1);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  /** A commit whose wait for a standby was cancelled succeeds, and says so only in a warning. */
  private void finish(PreparedStatement statement) throws SQLException {
    statement.clearParameters();
    for (SQLWarning first : Arrays.asList(statement.getWarnings(), connection.getWarnings())) {
      for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
        if (warning.getSQLState() != null && !warning.getSQLState().startsWith("00")) {
          throw warning;
        }
      }
    }
    connection.clearWarnings();
  }

  private String named(String command) {
    return TABLE
        .matcher(command)
        .replaceAll(
            table ->
                Matcher.quoteReplacement(
                    table.group(1).isEmpty() ? schema : schema + ".tenet_" + table.group(1)));
  }

  /** The texts of the notifications that come within the time. */
  List<String> notifications(Duration patience) throws IOException {
    try {
      PGNotification[] all =
          connection
              .unwrap(PGConnection.class)
              .getNotifications((int) Math.max(1, patience.toMillis()));
      return all == null ? List.of() : Stream.of(all).map(PGNotification::getParameter).toList();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The cause is left out, since a data source's own may quote its URL. */
  private IOException failure(SQLException cause) {
    String first =
        String.valueOf(cause.getMessage())
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("^(ERROR|FATAL): ", "")
            .replaceFirst("\\.$", "");
    Throwable root = cause.getCause();
    return new IOException(
        connector.masked(
            root == null || root.getMessage() == null
                ? first
                : first + " (" + root.getMessage() + ")"));
  }

  /** Closes the socket. It never cancels, since that would make a commit's outcome look known. */
  void abort() {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException e) {
      // Closing follows.
    }
  }

  @Override
  public void close() {
    try (connection) {
      if (!undoing.isEmpty()
          && connector instanceof Connector.Borrowing
          && !connection.isClosed()) {
        undoOrAbort();
      }
    } catch (SQLException e) {
      // The connection is gone either way.
    }
  }

  private void undoOrAbort() {
    try {
      script(String.join("; ", undoing));
    } catch (IOException e) {
      abort();
    }
  }
}
