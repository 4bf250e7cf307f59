package dev.tenet.internal.spring.optional;

import dev.tenet.Cluster;
import dev.tenet.Outbox;
import dev.tenet.Session;
import dev.tenet.Statistics;
import dev.tenet.StorageException;
import dev.tenet.TaskStatistics;
import dev.tenet.internal.spring.database.Database;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The session's statistics. One scrape asks for many, and each look waits for the writer, so a look
 * lasts a moment.
 */
final class Figures {
  private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  record Look(
      Statistics session,
      Outbox.Status delivery,
      List<TaskStatistics> tasks,
      Optional<Cluster> cluster) {}

  private final Database database;
  private final Consumer<Look> whenRenewed;
  private volatile @Nullable Look last;
  private volatile long takenNanos;

  Figures(Database database, Consumer<Look> whenRenewed) {
    this.database = database;
    this.whenRenewed = whenRenewed;
  }

  double read(ToDoubleFunction<Look> figure) {
    if (last == null || System.nanoTime() - takenNanos > FRESH_NANOS) {
      database.ifOpened().ifPresent(this::renew);
    }
    Look look = last;
    return look == null ? 0 : figure.applyAsDouble(look);
  }

  private void renew(Session session) {
    Look look;
    try {
      look =
          new Look(
              session.statistics(),
              session.outbox().status(),
              session.tasks().statistics(),
              session.cluster());
    } catch (StorageException | IllegalStateException closedOrInsideATransaction) {
      // The last figures stand, and health tells of a session that has closed.
      return;
    }
    takenNanos = System.nanoTime();
    last = look;
    whenRenewed.accept(look);
  }
}
