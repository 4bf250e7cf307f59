package dev.tenet.internal.postgres;

import dev.tenet.internal.persistence.Standing;
import dev.tenet.internal.persistence.shared.Frame;
import dev.tenet.internal.persistence.shared.Head;
import dev.tenet.internal.persistence.shared.Link;
import dev.tenet.internal.persistence.shared.Position;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of a link, each as one statement. Those that lock two rows lock the head first. */
record PostgresLink(Sql sql, String channel) implements Link {
  /** A longer frame is staged in parts of this size. */
  private static final int PART_BYTES = 1 << 20;

  private static final int ROWS_DROPPED_AT_ONCE = 64;

  /** It takes frames up to about 8 MiB, and at least one. */
  private static final String LOOK =
      """
      SELECT commits, stamp, epoch, holder, logged,
        snapshot, snapshot_commits, snapshot_stamp, snapshot_bytes, snapshot_logged,
        CASE WHEN erased > dropped THEN (extract(epoch FROM now() - erased_at) * 1000)::bigint END,
        ARRAY(SELECT concat_ws(' ', id, alive_until > now(), asked IS NOT NULL, commits, name) FROM {instance} ORDER BY asked, id),
        ARRAY(SELECT frame FROM (
            SELECT after_commit, frame, sum(length) OVER (ORDER BY after_commit) - length AS before
            FROM (SELECT * FROM {log} WHERE after_commit >= ? ORDER BY after_commit LIMIT 1000) AS first) AS summed
          WHERE before < 8388608 ORDER BY after_commit)
      FROM {head}
      """;

  private static final String RENEW =
      """
      INSERT INTO {instance} AS known VALUES (?, ?, now() + ? * interval '1 ms', CASE WHEN ? THEN now() END, ?)
      ON CONFLICT (id) DO UPDATE
        SET alive_until = excluded.alive_until, asked = coalesce(known.asked, excluded.asked), commits = excluded.commits
      """;

  private static final String TAKE =
      """
      WITH taken AS (
          UPDATE {head} SET epoch = epoch + 1, holder = ?
          WHERE epoch = ? AND NOT EXISTS (SELECT FROM {instance} WHERE id = holder AND alive_until > now())
          RETURNING epoch, holder, stamp),
        served AS (UPDATE {instance} SET asked = NULL FROM taken WHERE id = holder)
      INSERT INTO {takeover} (epoch, stamp) SELECT epoch - 1, stamp FROM taken ON CONFLICT DO NOTHING
      """;

  private static final String HAND_OVER =
      """
      WITH given AS (UPDATE {head} SET epoch = epoch + 1, holder = ? WHERE holder = ? AND epoch = ? RETURNING holder),
        queued AS (
          UPDATE {instance} SET asked = CASE WHEN id <> holder AND ? THEN now() END FROM given WHERE id IN (holder, ?))
      SELECT pg_notify(?, ?) FROM given
      """;

  private static final String APPEND =
      """
      WITH moved AS (
        UPDATE {head} SET commits = ?, stamp = ?, logged = logged + ?,
          erased_at = CASE WHEN ? AND erased <= dropped THEN now() ELSE erased_at END, erased = greatest(erased, ?)
        WHERE holder = ? AND epoch = ? AND commits = ? AND stamp = ? RETURNING stamp)
      INSERT INTO {log} SELECT ?, stamp, ?, ?::bytea FROM moved
      """;

  private static final String FATE =
      """
      SELECT commits, stamp, (SELECT stamp FROM {log} WHERE after_commit = ?), (SELECT stamp FROM {takeover} WHERE epoch = ?)
      FROM {head}
      """;

  @Override
  public Head look(long commits) throws IOException {
    List<byte @Nullable []> frames = new ArrayList<>();
    Head head =
        sql.row(
            LOOK,
            row -> {
              frames.addAll(Arrays.asList((byte[][]) row.getArray(13).getArray()));
              return head(row);
            },
            commits);
    List<byte[]> whole = frames.stream().takeWhile(Objects::nonNull).toList();
    return head.with(whole.isEmpty() && !frames.isEmpty() ? staged(commits) : whole);
  }

  private static Head head(ResultSet row) throws SQLException {
    Long erasureMillis = row.getObject(11, Long.class);
    return new Head(
        new Position(row.getLong(1), row.getLong(2)),
        row.getLong(3),
        row.getLong(4),
        row.getLong(5),
        new Head.Snapshot(
            row.getLong(6),
            new Position(row.getLong(7), row.getLong(8)),
            row.getLong(9),
            row.getLong(10)),
        erasureMillis == null ? null : Duration.ofMillis(erasureMillis),
        Stream.of((String[]) row.getArray(12).getArray()).map(PostgresLink::member).toList(),
        List.of());
  }

  private static Head.Member member(String text) {
    String[] parts = text.split(" ", 5);
    return new Head.Member(
        Long.parseLong(parts[0]),
        parts[4],
        parts[1].equals("t"),
        parts[2].equals("t"),
        Long.parseLong(parts[3]));
  }

  /** Nothing if the frame is not there, or has been dropped meanwhile. */
  private List<byte[]> staged(long after) throws IOException {
    for (long[] found :
        sql.rows(
            "SELECT stamp, length FROM {log} WHERE after_commit = ?",
            row -> new long[] {row.getLong(1), row.getLong(2)},
            after)) {
      ByteBuffer frame = ByteBuffer.allocate((int) found[1]);
      for (int part = 0; frame.hasRemaining(); part++) {
        List<byte[]> bytes =
            sql.rows(
                "SELECT bytes FROM {frame_part} WHERE stamp = ? AND part = ?",
                row -> row.getBytes(1),
                found[0],
                part);
        if (bytes.isEmpty()) {
          return List.of();
        }
        frame.put(bytes.get(0), 0, Math.min(bytes.get(0).length, frame.remaining()));
      }
      return List.of(frame.array());
    }
    return List.of();
  }

  @Override
  public void renew(Presence self) throws IOException {
    sql.change(RENEW, self.id(), self.name(), self.lease().toMillis(), false, self.commits());
  }

  @Override
  public void ask(Presence self) throws IOException {
    sql.rows(
        RENEW + "RETURNING pg_notify(?, id::text)",
        row -> true,
        self.id(),
        self.name(),
        self.lease().toMillis(),
        true,
        self.commits(),
        channel);
  }

  @Override
  public void take(long self, long epoch) throws IOException {
    sql.change(TAKE, self, epoch);
  }

  @Override
  public boolean handOver(long self, long epoch, long next, boolean asksAgain) throws IOException {
    return !sql.rows(
            HAND_OVER,
            row -> true,
            next,
            self,
            epoch,
            asksAgain,
            self,
            channel,
            String.valueOf(self))
        .isEmpty();
  }

  /** A holder that is missing or dead has no claim to the turn, so the head need not change. */
  @Override
  public void leave(long self, boolean asDead) throws IOException {
    String change =
        asDead
            ? "UPDATE {instance} SET alive_until = now(), asked = NULL"
            : "DELETE FROM {instance}";
    sql.rows(change + " WHERE id = ? RETURNING pg_notify(?, id::text)", row -> true, self, channel);
  }

  @Override
  public boolean awaitSignal(long self, Duration patience) throws IOException {
    return sql.notifications(patience).stream()
        .anyMatch(sender -> !sender.equals(String.valueOf(self)));
  }

  @Override
  public Standing.Standby standby() throws IOException {
    return sql.row(
        "SELECT current_setting('synchronous_standby_names') <> '', EXISTS (SELECT FROM pg_stat_replication)",
        row ->
            row.getBoolean(1)
                ? Standing.Standby.SYNCHRONOUS
                : row.getBoolean(2) ? Standing.Standby.ASYNCHRONOUS : Standing.Standby.NONE);
  }

  @Override
  public boolean append(long self, long epoch, Frame frame, Runnable progress) throws IOException {
    byte[] bytes = frame.encode();
    Position before = frame.before();
    Position after = frame.after();
    boolean staged = bytes.length > PART_BYTES;
    for (int part = 0; staged && (long) part * PART_BYTES < bytes.length; part++) {
      int from = part * PART_BYTES;
      sql.change(
          "INSERT INTO {frame_part} VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
          after.stamp(),
          part,
          epoch,
          before.commits(),
          Arrays.copyOfRange(bytes, from, from + Math.min(PART_BYTES, bytes.length - from)));
      progress.run();
    }
    boolean erases = frame.erases();
    return sql.change(
            APPEND,
            after.commits(),
            after.stamp(),
            bytes.length,
            erases,
            erases ? after.commits() : 0L,
            self,
            epoch,
            before.commits(),
            before.stamp(),
            before.commits(),
            bytes.length,
            staged ? null : bytes)
        == 1;
  }

  @Override
  public Fate fate(long epoch, Frame frame) throws IOException {
    long stamp = frame.after().stamp();
    Fate fate =
        sql.row(
            FATE,
            row -> {
              if (row.getLong(2) == stamp || row.getLong(3) == stamp || row.getLong(4) == stamp) {
                return Fate.COMMITTED;
              }
              // No stamp is 0. If the log has been dropped, the epoch's last frame was noted when
              // the
              // turn was taken.
              return row.getLong(1) <= frame.before().commits()
                      || row.getLong(3) != 0
                      || row.getObject(4) != null
                  ? Fate.LOST
                  : Fate.UNKNOWN;
            },
            frame.before().commits(),
            epoch);
    // A write waits until the standby has all that came before it. In one statement with the look,
    // it could see a later head than log.
    sql.change("UPDATE {head} SET epoch = epoch");
    return fate;
  }

  @Override
  public void freeze() throws IOException {
    sql.setUp("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", "ROLLBACK");
  }

  @Override
  public byte @Nullable [] snapshotPart(long number, int part) throws IOException {
    List<byte[]> found =
        sql.rows(
            "SELECT bytes FROM {snapshot_part} WHERE snapshot = ? AND part = ?",
            row -> row.getBytes(1),
            number,
            part);
    return found.isEmpty() ? null : found.get(0);
  }

  @Override
  public long beginSnapshot(long self) throws IOException {
    List<Long> number =
        sql.rows(
            """
            UPDATE {head} SET draft = draft + 1, drafter = ?
            WHERE drafter = ? OR NOT EXISTS (SELECT FROM {instance} WHERE id = drafter AND alive_until > now())
            RETURNING draft
            """,
            row -> row.getLong(1),
            self,
            self);
    return number.isEmpty() ? 0 : number.get(0);
  }

  @Override
  public boolean addSnapshotPart(long number, int part, byte[] bytes) throws IOException {
    return sql.change(
            "INSERT INTO {snapshot_part} SELECT draft, ?, ? FROM {head} WHERE draft = ?",
            part,
            bytes,
            number)
        == 1;
  }

  @Override
  public boolean publish(Head.Snapshot snapshot, boolean restores) throws IOException {
    Position at = snapshot.position();
    return sql.change(
            """
            UPDATE {head} SET drafter = 0, snapshot = draft, snapshot_commits = given.commits, snapshot_stamp = given.stamp,
              snapshot_bytes = ?, snapshot_logged = ?, commits = greatest(tenet_head.commits, given.commits),
              stamp = CASE WHEN restores THEN given.stamp ELSE tenet_head.stamp END
            FROM (VALUES (?::bigint, ?::bigint, ?::boolean)) AS given (commits, stamp, restores)
            WHERE draft = ? AND (NOT restores OR tenet_head.commits = 0)
            """,
            snapshot.bytes(),
            snapshot.loggedBytes(),
            at.commits(),
            at.stamp(),
            restores,
            snapshot.number())
        == 1;
  }

  @Override
  public void abandonSnapshot(long number) throws IOException {
    sql.change(
        "UPDATE {head} SET draft = draft + 1, drafter = 0 WHERE draft = ? AND snapshot < draft",
        number);
    dropInBatches(
        "{snapshot_part}",
        "snapshot = ? AND snapshot <> (SELECT snapshot FROM {head})",
        ROWS_DROPPED_AT_ONCE,
        number);
  }

  @Override
  public void dropThrough(long commits, boolean compacts) throws IOException {
    dropInBatches("{log}", "after_commit < ?", 16 * ROWS_DROPPED_AT_ONCE, commits);
    dropInBatches(
        "{snapshot_part}", "snapshot < (SELECT snapshot FROM {head})", ROWS_DROPPED_AT_ONCE);
    dropInBatches(
        "{frame_part}",
        """
        EXISTS (SELECT FROM {head} AS head WHERE old.after_commit < head.commits OR old.epoch < head.epoch)
          AND NOT EXISTS (SELECT FROM {log} AS log WHERE log.after_commit = old.after_commit AND log.stamp = old.stamp)
        """,
        ROWS_DROPPED_AT_ONCE);
    sql.change("DELETE FROM {instance} WHERE alive_until < now() - interval '1 day'");
    sql.change("DELETE FROM {takeover} WHERE at < now() - interval '7 days'");
    sql.change(
        "UPDATE {head} SET dropped = greatest(dropped, ?), erased_at = CASE WHEN ? THEN now() ELSE erased_at END",
        commits,
        compacts);
    if (compacts) {
      sql.script("VACUUM (SKIP_LOCKED, TRUNCATE false) {log}, {frame_part}, {snapshot_part}");
    }
  }

  /** No statement may outlast the socket's timeout. */
  private void dropInBatches(String table, String condition, int most, Object... parameters)
      throws IOException {
    String batch =
        "DELETE FROM "
            + table
            + " WHERE ctid = ANY (ARRAY(SELECT ctid FROM "
            + table
            + " AS old WHERE "
            + condition
            + " LIMIT "
            + most
            + "))";
    int rows;
    do {
      rows = sql.change(batch, parameters);
    } while (rows > 0);
  }

  @Override
  public void abort() {
    sql.abort();
  }

  @Override
  public void close() {
    sql.close();
  }
}
