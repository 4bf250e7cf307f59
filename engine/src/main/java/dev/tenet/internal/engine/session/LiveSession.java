package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.AppliedVersion;
import dev.tenet.Cluster;
import dev.tenet.ManualClock;
import dev.tenet.Message;
import dev.tenet.Outbox;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Statistics;
import dev.tenet.StorageException;
import dev.tenet.TaskQueue;
import dev.tenet.Transactor;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.session.verify.Verification;
import dev.tenet.internal.engine.session.workers.WorkerSettings;
import dev.tenet.internal.engine.session.workers.Workers;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.Versions;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.persistence.Archive;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;

/** An open session. */
public final class LiveSession extends UserTransactor implements Session {
  private final TaskDesk desk;
  private final Workers workers;

  private LiveSession(Gate gate, Settings settings) {
    super(gate, settings, null);
    desk = new TaskDesk(gate, settings);
    workers =
        new Workers(
            settings.readOnly() ? WorkerSettings.NONE : settings.workers(),
            desk,
            gate.openings(),
            this);
  }

  /** Opens a session; without a schema, on the stored one. */
  public static LiveSession open(@Nullable Schema schema, Settings settings) {
    return start(new Opener((LoadedSchema) schema, settings).open(), settings, false);
  }

  /** The same, but its work waits for {@link #resumeWork}. */
  public static LiveSession openPaused(@Nullable Schema schema, Settings settings) {
    return start(new Opener((LoadedSchema) schema, settings).open(), settings, true);
  }

  static LiveSession start(Gate gate, Settings settings, boolean paused) {
    LiveSession session = new LiveSession(gate, settings);
    try {
      if (!settings.readOnly()) {
        gate.withStore(Store::resumeCompaction);
      }
      if (paused) {
        session.pauseWork();
      } else {
        session.runOverdueWork();
      }
    } catch (Throwable e) {
      try {
        gate.close(false);
      } catch (StorageException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    gate.delivery().start();
    session.workers.start();
    if (settings.clock() instanceof ManualClock clock && !settings.readOnly()) {
      clock.attach(session);
    }
    return session;
  }

  private void runOverdueWork() {
    if (settings.clock() instanceof ManualClock) {
      gate.catchUp();
    } else {
      // Where due work is interleaved, this leaves it to the alarm.
      gate.exclusively(null, context -> context);
    }
  }

  @Override
  public void pauseWork() {
    gate.checkNotNested();
    gate.waker().setPaused(true);
    workers.finish();
    gate.delivery().pause();
  }

  @Override
  public void resumeWork() {
    gate.checkNotNested();
    gate.waker().setPaused(false);
    runOverdueWork();
    gate.delivery().resume();
    workers.resume();
  }

  public KieBase kieBase() {
    return gate.reading(context -> gate.committer().db().program().ruleBase().kieBase());
  }

  public static boolean exists(Path directory) {
    return Store.exists(directory);
  }

  public static void restore(InputStream archive, Path directory) {
    Directories.warnIfUrl(directory);
    try {
      Archive.unpack(archive, directory, StoreSettings.DEFAULT);
    } catch (StoreException e) {
      throw Lifetime.translate(e);
    }
  }

  @Override
  public Transactor as(String user) {
    return new UserTransactor(gate, settings, requireNonNull(user));
  }

  @Override
  public Schema schema() {
    return gate.committer().schema();
  }

  @Override
  public List<AppliedVersion> versions() {
    return gate.reading(
        context ->
            gate.committer().work().versions().all().stream().map(Versions.Applied::what).toList());
  }

  @Override
  public List<Message> messages() {
    return gate.reading(
        context ->
            gate.committer().work().messages().all().stream().map(MessageRow::toMessage).toList());
  }

  @Override
  public List<Message> messages(long afterId, int limit) {
    return gate.reading(
        context ->
            gate.committer()
                .work()
                .messages()
                .from(afterId)
                .limit(limit)
                .map(MessageRow::toMessage)
                .toList());
  }

  @Override
  public Statistics statistics() {
    Committer committer = gate.committer();
    return gate.glance(
        context -> committer.counters().snapshot(committer.lastSequence(), committer.work()));
  }

  @Override
  public void acknowledge(Collection<Message> messages) {
    settings.checkMayTakeMessages();
    settings.checkWritable();
    gate.exclusively(null, context -> StoredMessages.remove(messages, gate.committer(), context));
    gate.delivery().withdraw(messages);
  }

  @Override
  public Outbox outbox() {
    return new LiveOutbox(gate, settings);
  }

  @Override
  public TaskQueue tasks() {
    return desk;
  }

  @Override
  public void checkOpen() {
    gate.checkHealth();
  }

  @Override
  public Optional<Cluster> cluster() {
    return Optional.ofNullable(gate.shared()).map(store -> Clusters.of(store.standing()));
  }

  @Override
  public void settle() {
    gate.catchUp();
    workers.catchUp();
    gate.delivery().catchUp();
  }

  @Override
  public Optional<Instant> nextDue() {
    return gate.reading(context -> Optional.ofNullable(gate.committer().work().nextTimer()));
  }

  @Override
  public List<String> verify() {
    gate.withStore(Store::verify);
    return gate.reading(
        context ->
            Stream.concat(
                    gate.committer().current().encoder().dangling().stream(),
                    Verification.differences(new Txn(gate.committer().db(), context)).stream())
                .toList());
  }

  @Override
  public void backup(Path target) {
    Directories.warnIfUrl(target);
    gate.withStore(store -> store.backup(target));
  }

  @Override
  public void backupAsZip(OutputStream archive) {
    gate.withStore(store -> store.backup(archive));
  }

  @Override
  public void compact() {
    settings.checkWritable();
    gate.withStore(Store::compact);
  }

  /** Moves the log into the checkpoint now, for tests. */
  public void checkpoint() {
    gate.withStore(Store::checkpoint);
  }

  @Override
  public void close() {
    try {
      gate.checkNotNested();
      workers.finish();
      gate.close(workers.hasAbandoned());
      workers.awaitEnd();
    } finally {
      if (settings.clock() instanceof ManualClock clock && gate.isClosed()) {
        clock.detach(this);
      }
    }
  }
}
