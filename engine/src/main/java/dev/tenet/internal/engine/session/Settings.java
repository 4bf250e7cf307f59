package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Policy;
import dev.tenet.internal.engine.session.workers.WorkerSettings;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Storage;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the builder has gathered. */
public record Settings(
    Storage storage,
    Clock clock,
    List<Handler> handlers,
    List<Consumer<Commit>> listeners,
    List<String> localRules,
    KieSetup kie,
    Policy policy,
    boolean readOnly,
    SchemaSettings schemaChanges,
    int mostCommitBytes,
    WorkerSettings workers,
    boolean interleavesDueWork) {
  public static final int MOST_COMMIT_BYTES = Batch.MAX_BYTES;

  /** A handler of the messages with one name, or of all if that is null. */
  public record Handler(@Nullable String name, Consumer<Message> consumer) {
    boolean wants(Message message) {
      return name == null || name.equals(message.name());
    }
  }

  /** The same for a database in another place. */
  public Settings on(Storage other) {
    return new Settings(
        other,
        clock,
        handlers,
        listeners,
        localRules,
        kie,
        policy,
        readOnly,
        schemaChanges,
        mostCommitBytes,
        workers,
        interleavesDueWork);
  }

  /** A schema's program, with the application's own rules. */
  Program programOf(LoadedSchema schema) {
    return schema.program(localRules, kie);
  }

  /** Whether the application adds rules of its own. */
  boolean hasLocalRules() {
    return !localRules.isEmpty() || !kie.bases().isEmpty();
  }

  void checkMayTakeMessages() {
    if (storage.takesMessages()) {
      throw new StorageException(
          "The messages of "
              + storage
              + " go to its output topic, so they can have no handler and cannot be acknowledged.",
          null);
    }
  }

  void checkWritable() {
    if (readOnly) {
      throw new IllegalStateException("the session is read-only");
    }
  }

  /** For a transaction that starts now. */
  Context context(@Nullable String user) {
    Instant now = clock.instant();
    return new Context(now, now, user, 0, policy);
  }
}
