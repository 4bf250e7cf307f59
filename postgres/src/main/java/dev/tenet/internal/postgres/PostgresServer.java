package dev.tenet.internal.postgres;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.shared.Link;
import dev.tenet.internal.persistence.shared.Server;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds and makes the tables of one database, which are in one schema. */
final class PostgresServer implements Server {
  private static final Logger LOG = LoggerFactory.getLogger(PostgresServer.class);

  /** That of the records, as in a directory. */
  private static final int FORMAT = 2;

  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** The first on the search path, even if it is missing: the next would be another database. */
  private static final String OWN_SCHEMA =
      """
      SELECT CASE WHEN first IN ('', '$user') THEN current_schema() ELSE first END
      FROM (SELECT coalesce(replace(part[1], '""', '"'), lower(part[2]), '') AS first
        FROM regexp_match(current_setting('search_path'), '^\\s*(?:"((?:[^"]|"")*)"|([^\\s,]*))') AS part) AS path
      """;

  /** Two that create a table at once would collide in the catalog, even with IF NOT EXISTS. */
  private static final String LOCK = "SELECT pg_advisory_xact_lock(hashtext('dev.tenet'));";

  private static final String TABLES =
      """
      CREATE TABLE IF NOT EXISTS {head} (
        one boolean PRIMARY KEY DEFAULT true CHECK (one),
        format integer NOT NULL,
        epoch bigint NOT NULL DEFAULT 0,
        holder bigint NOT NULL DEFAULT 0,
        commits bigint NOT NULL DEFAULT 0,
        stamp bigint NOT NULL DEFAULT 0,
        logged bigint NOT NULL DEFAULT 0,
        dropped bigint NOT NULL DEFAULT 0,
        erased bigint NOT NULL DEFAULT 0,
        erased_at timestamptz,
        draft bigint NOT NULL DEFAULT 0,
        drafter bigint NOT NULL DEFAULT 0,
        snapshot bigint NOT NULL DEFAULT 0,
        snapshot_commits bigint NOT NULL DEFAULT 0,
        snapshot_stamp bigint NOT NULL DEFAULT 0,
        snapshot_bytes bigint NOT NULL DEFAULT 0,
        snapshot_logged bigint NOT NULL DEFAULT 0);
      CREATE TABLE IF NOT EXISTS {log} (
        after_commit bigint PRIMARY KEY, stamp bigint NOT NULL, length integer NOT NULL, frame bytea);
      CREATE TABLE IF NOT EXISTS {frame_part} (
        stamp bigint, part integer, epoch bigint NOT NULL, after_commit bigint NOT NULL, bytes bytea NOT NULL,
        PRIMARY KEY (stamp, part));
      CREATE TABLE IF NOT EXISTS {snapshot_part} (
        snapshot bigint, part integer, bytes bytea NOT NULL, PRIMARY KEY (snapshot, part));
      CREATE TABLE IF NOT EXISTS {instance} (
        id bigint PRIMARY KEY, name text NOT NULL, alive_until timestamptz NOT NULL, asked timestamptz,
        commits bigint NOT NULL);
      CREATE TABLE IF NOT EXISTS {takeover} (
        epoch bigint PRIMARY KEY, stamp bigint NOT NULL, at timestamptz NOT NULL DEFAULT now());
      ALTER TABLE {log} ALTER frame SET STORAGE EXTERNAL;
      ALTER TABLE {frame_part} ALTER bytes SET STORAGE EXTERNAL;
      ALTER TABLE {snapshot_part} ALTER bytes SET STORAGE EXTERNAL;
      """;

  /**
   * A wait for the head's lock ends before the socket times out, so that no backend is left
   * waiting.
   */
  private static final String SETTINGS =
      """
      SELECT set_config('synchronous_commit',
          CASE WHEN NOT <durable> THEN 'off' WHEN current_setting('synchronous_commit') = 'remote_apply' THEN 'remote_apply' ELSE 'on' END, false),
        set_config('default_transaction_isolation', 'read committed', false),
        set_config('client_min_messages', 'warning', false),
        set_config('statement_timeout', '0', false),
        set_config('jit', 'off', false),
        set_config('idle_in_transaction_session_timeout', '10min', false),
        set_config('lock_timeout', '<millis>', false)
      """;

  private static final String RESET =
      """
      RESET synchronous_commit; RESET default_transaction_isolation; RESET client_min_messages; RESET statement_timeout;
      RESET jit; RESET idle_in_transaction_session_timeout; RESET lock_timeout
      """;

  private final Connector connector;
  private final boolean namesSchema;
  private final AtomicBoolean checked = new AtomicBoolean();
  private volatile @Nullable String schema;

  /** Without a schema, the connections' own is meant. */
  PostgresServer(Connector connector, @Nullable String schema) {
    this.connector = connector;
    this.schema = schema;
    namesSchema = schema != null;
  }

  private Sql open(boolean durable, Duration timeout) throws IOException {
    Sql sql = new Sql(connector, timeout);
    try {
      sql.setUp(
          SETTINGS
              .replace("<durable>", String.valueOf(durable))
              .replace("<millis>", String.valueOf(timeout.toMillis() / 2)),
          RESET);
      if (sql.row("SELECT pg_is_in_recovery()", row -> row.getBoolean(1))) {
        throw new IOException("that server is a standby, and Tenet needs the primary");
      }
      if (!checked.getAndSet(true)
          && !sql.row("SELECT current_setting('fsync')::boolean", row -> row.getBoolean(1))) {
        LOG.warn(
            "The server of {} has fsync turned off, so a power cut can lose acknowledged commits",
            this);
      }
      sql.useSchema(schema(sql));
      return sql;
    } catch (Throwable e) {
      sql.close();
      throw e;
    }
  }

  private String schema(Sql sql) throws IOException {
    String known = schema;
    known =
        known != null
            ? known
            : sql.row(OWN_SCHEMA, row -> Objects.requireNonNullElse(row.getString(1), ""));
    if (known.isEmpty()) {
      throw new IOException("its search path has no schema; name one with currentSchema");
    }
    schema = known;
    return known;
  }

  @Override
  public boolean exists() throws IOException {
    try (Sql sql = open(false, PATIENCE)) {
      return hasTables(sql)
          && sql.row(
              "SELECT format, commits FROM {head}",
              row -> isWritten(row.getInt(1), row.getLong(2)));
    }
  }

  private boolean hasTables(Sql sql) throws IOException {
    return sql.row(
        "SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = ? AND tablename = 'tenet_head')",
        row -> row.getBoolean(1),
        schema(sql));
  }

  private boolean isWritten(int format, long commits) {
    if (format != FORMAT) {
      throw new StoreException(
          "%s has format %d, but this version of Tenet reads only format %d."
              .formatted(this, format, FORMAT));
    }
    return commits > 0;
  }

  @Override
  public void create() throws IOException {
    try (Sql sql = open(true, PATIENCE)) {
      if (!hasTables(sql)) {
        // Even IF NOT EXISTS needs the right to create schemas.
        boolean hasSchema =
            sql.row(
                "SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = ?)",
                row -> row.getBoolean(1),
                schema(sql));
        sql.script(
            LOCK
                + (hasSchema ? "" : "CREATE SCHEMA IF NOT EXISTS {};")
                + TABLES
                + "INSERT INTO {head} (format) VALUES ("
                + FORMAT
                + ") ON CONFLICT DO NOTHING");
      }
    }
  }

  @Override
  public Link connect(Purpose purpose, Duration timeout) throws IOException {
    Sql sql = open(purpose == Purpose.DURABLE, timeout);
    // Two schemas that share a channel only wake each other in vain.
    String channel = "tenet_" + HexFormat.of().toHexDigits(requireNonNull(schema).hashCode());
    try {
      if (purpose == Purpose.LISTENING) {
        sql.setUp("LISTEN " + channel, "UNLISTEN " + channel);
      }
      return new PostgresLink(sql, channel);
    } catch (Throwable e) {
      sql.close();
      throw e;
    }
  }

  @Override
  public String toString() {
    return namesSchema ? "the schema " + schema + " of " + connector : connector.toString();
  }
}
