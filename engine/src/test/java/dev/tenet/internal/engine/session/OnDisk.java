package dev.tenet.internal.engine.session;

import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.TaskHandler;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.program.code.Policy;
import dev.tenet.internal.engine.session.workers.WorkerSettings;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Opens sessions on a disk of the test's choosing. */
public final class OnDisk {
  private OnDisk() {}

  /**
   * A session with a short history, so that old entries are dropped. Each handler takes all
   * messages.
   */
  public static LiveSession open(
      Schema schema,
      Path directory,
      Clock clock,
      StoreSettings store,
      List<Consumer<Message>> handlers) {
    return open(schema, directory, clock, store, handlers, Map.of());
  }

  /** The same with task handlers. */
  public static LiveSession open(
      Schema schema,
      Path directory,
      Clock clock,
      StoreSettings store,
      List<Consumer<Message>> handlers,
      Map<String, TaskHandler> workers) {
    return open(schema, directory, clock, store, handlers, workers, Settings.MOST_COMMIT_BYTES);
  }

  /** A session whose commits hold at most so many bytes. */
  public static LiveSession withSmallCommits(
      Schema schema, Path directory, Clock clock, int mostCommitBytes) {
    return open(
        schema, directory, clock, StoreSettings.DEFAULT, List.of(), Map.of(), mostCommitBytes);
  }

  private static LiveSession open(
      Schema schema,
      Path directory,
      Clock clock,
      StoreSettings store,
      List<Consumer<Message>> handlers,
      Map<String, TaskHandler> workers,
      int mostCommitBytes) {
    Settings settings =
        new Settings(
            Storage.inDirectory(directory, store),
            clock,
            handlers.stream().map(handler -> new Settings.Handler(null, handler)).toList(),
            List.of(),
            List.of(),
            KieSetup.NONE,
            Defaults.POLICY,
            false,
            SchemaSettings.DEFAULT,
            mostCommitBytes,
            new WorkerSettings(workers, null, Duration.ofMinutes(1)),
            false);
    return LiveSession.open(schema, settings);
  }

  private static final class Defaults {
    static final Policy POLICY = policy();

    private static Policy policy() {
      try (Session session =
          Tenet.builder(Schema.parse("schema: empty")).history(50, Duration.ofDays(1)).open()) {
        return ((LiveSession) session).settings.policy();
      }
    }
  }
}
