package dev.tenet;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.javatypes.KnownInstances;
import dev.tenet.internal.engine.program.code.Policy;
import dev.tenet.internal.engine.session.Directories;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.Places;
import dev.tenet.internal.engine.session.SchemaSettings;
import dev.tenet.internal.engine.session.Settings;
import dev.tenet.internal.engine.session.workers.WorkerSettings;
import dev.tenet.internal.persistence.Terms;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens databases. */
public final class Tenet {
  private Tenet() {}

  /**
   * Starts to set up a session with this schema. If the directory holds a database with another
   * one, opening applies this one, as {@link Transactor#apply} does. Above version 0 it must then
   * have a higher version.
   */
  public static Builder builder(Schema schema) {
    return new Builder(requireNonNull(schema), null);
  }

  /** Starts to set up a session on an existing database, with its stored schema. */
  public static Builder builder(Path directory) {
    return builder(Place.of(directory));
  }

  /** The same for a database in any place. */
  public static Builder builder(Place place) {
    return new Builder(null, requireNonNull(place));
  }

  /** Opens an existing database with its stored schema. */
  public static Session open(Path directory) {
    return builder(directory).open();
  }

  /** Whether a directory holds a database. */
  public static boolean exists(Path directory) {
    return LiveSession.exists(directory);
  }

  /**
   * Unpacks what {@link Session#backupAsZip} wrote into a missing or empty directory. On return it
   * is on disk, and has been opened and read back. The stream is left open.
   *
   * @throws StorageException if the archive is damaged or cut short, or the copy cannot be written;
   *     no copy is left
   */
  public static void restore(InputStream archive, Path directory) {
    LiveSession.restore(archive, directory);
  }

  /**
   * The settings of a session. A builder is not thread-safe, and can open any number of sessions.
   */
  public static final class Builder {
    private static final Duration SHORTEST_WAIT = Duration.ofMillis(100);

    private final @Nullable Schema schema;
    private final Map<String, HostFunction> functions = new HashMap<>();
    private final List<Settings.Handler> handlers = new ArrayList<>();
    private final List<Consumer<Commit>> listeners = new ArrayList<>();
    private final List<String> localRules = new ArrayList<>();
    private final Map<String, TaskHandler> taskHandlers = new LinkedHashMap<>();
    private @Nullable Executor taskExecutor;
    private Duration taskPatience = Duration.ofSeconds(10);
    private boolean interleavesDueWork;
    private @Nullable Place place;
    private Duration lease = Terms.DEFAULT.lease();
    private Duration patience = Terms.DEFAULT.patience();
    private Duration readLag = Terms.DEFAULT.readLag();
    private Clock clock = Clock.systemUTC();
    private RuleGuard guard = (user, verb, rule) -> true;
    private Answers answers = question -> null;
    private long maxFirings = 10_000_000;
    private long maxRepeats = 100;
    private long maxSteps = 200_000_000;
    private long maxDesignSteps = 250_000;
    private long historyChanges = 100_000;
    private Duration historyAge = Duration.ofDays(90);
    private boolean verifiesEachCommit;
    private Kie kie = Kie.settings();
    private boolean readOnly;
    private boolean allowDrop;
    private SchemaSettings.@Nullable Explicit explicit;
    private Progress progress = SchemaSettings.DEFAULT.progress();

    private Builder(@Nullable Schema schema, @Nullable Place place) {
      this.schema = schema;
      this.place = place;
    }

    /**
     * Keeps the database in this directory, which is created if need be. Without one it lives in
     * memory.
     */
    public Builder directory(Path directory) {
      return place(Place.of(directory));
    }

    /** Keeps the database in a directory or in PostgreSQL, where it is created if need be. */
    public Builder place(Place place) {
      this.place = requireNonNull(place);
      return this;
    }

    /**
     * Lets a read on a shared database see a commit that is this old, and so skip asking the
     * server. By default it sees every write that any instance has acknowledged. It always sees
     * this session's own.
     */
    public Builder maxReadLag(Duration lag) {
      this.readLag = within("maxReadLag", lag, Duration.ZERO);
      return this;
    }

    /**
     * How long this instance of a shared database may be silent before the others take over; by
     * default five seconds.
     */
    public Builder lease(Duration time) {
      this.lease = within("lease", time, SHORTEST_WAIT);
      return this;
    }

    /**
     * How long a call on a shared database waits for the server or the turn to write; by default 30
     * seconds.
     */
    public Builder storagePatience(Duration time) {
      this.patience = within("storagePatience", time, SHORTEST_WAIT);
      return this;
    }

    private static Duration within(String name, Duration time, Duration least) {
      if (time.compareTo(least) < 0 || time.compareTo(Duration.ofDays(1)) > 0) {
        throw new IllegalArgumentException(
            name + " must be from " + least.toMillis() + " ms to a day, but is " + time);
      }
      return time;
    }

    /** The only source of time; by default the system clock. See also {@link ManualClock}. */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock);
      return this;
    }

    /** Supplies a function that the schema declares without a value. */
    public Builder function(String name, HostFunction function) {
      functions.put(name, requireNonNull(function));
      return this;
    }

    /**
     * Handles every message. Handlers get durable messages in order and at least once, on one
     * background thread, and may use the session. If one throws, the message is offered again after
     * a pause, and later ones wait.
     */
    public Builder onMessage(Consumer<Message> handler) {
      handlers.add(new Settings.Handler(null, requireNonNull(handler)));
      return this;
    }

    /**
     * Handles the messages of one name. A message that no handler wants stays in {@link
     * Session#messages}.
     */
    public Builder onMessage(String name, Consumer<Message> handler) {
      handlers.add(new Settings.Handler(requireNonNull(name), requireNonNull(handler)));
      return this;
    }

    /**
     * Makes the calls of a task and of its overrides, in place of any handler given for it before.
     * A task is handed over at least once, and only when its start is durable.
     *
     * @param task its full name, such as {@code Invoice.charge}
     */
    public Builder onTask(String task, TaskHandler handler) {
      taskHandlers.put(requireNonNull(task), requireNonNull(handler));
      return this;
    }

    /**
     * Runs the task handlers on this executor, which stays the application's to shut down. By
     * default each call has a thread, which is virtual where Java has those.
     */
    public Builder taskExecutor(Executor executor) {
      this.taskExecutor = requireNonNull(executor);
      return this;
    }

    /** How long {@link Session#close} lets attempts in hand finish; by default ten seconds. */
    public Builder taskPatience(Duration patience) {
      if (patience.isNegative()) {
        throw new IllegalArgumentException("the patience cannot be negative, but is " + patience);
      }
      this.taskPatience = patience;
      return this;
    }

    /**
     * Lets reads and writes in between the pieces of overdue work, and opening return before it. By
     * default they wait for all of it. They may then see a deadline that has passed and whose
     * timeout has not run yet.
     */
    public Builder interleaveDueWork() {
      this.interleavesDueWork = true;
      return this;
    }

    /**
     * Tells a listener of each durable commit, those of separate actions and timers too. Calls come
     * in the order of the commits and one at a time, on a thread that waits for one of them, so a
     * slow listener slows the writers. What it throws is logged.
     */
    public Builder onCommit(Consumer<Commit> listener) {
      listeners.add(requireNonNull(listener));
      return this;
    }

    /**
     * Adds rules that hold for this session alone and are not stored. The YAML has the form of a
     * schema, with only {@code constraints} and {@code rules}, at the top and under {@code
     * classes}.
     */
    public Builder localRules(String yaml) {
      localRules.add(requireNonNull(yaml));
      return this;
    }

    /** Adds rule bases, globals and listeners to Drools, in place of those given before. */
    public Builder kie(Kie settings) {
      this.kie = requireNonNull(settings);
      return this;
    }

    /** Decides who may manage rules; by default anyone may. */
    public Builder guard(RuleGuard guard) {
      this.guard = requireNonNull(guard);
      return this;
    }

    /**
     * Refuses a transaction as {@code loop} after this many actions and repairs; by default ten
     * million.
     */
    public Builder maxFirings(long limit) {
      this.maxFirings = positive("maxFirings", limit);
      return this;
    }

    /**
     * Refuses a transaction as {@code loop} when one rule acts on one object more often than this
     * along one chain of causes; by default 100. A rule that counts 360 months down needs 360.
     */
    public Builder maxRepeats(long limit) {
      this.maxRepeats = positive("maxRepeats", limit);
      return this;
    }

    /**
     * Refuses a transaction whose expressions and loops take more steps than this; by default 200
     * million.
     */
    public Builder maxSteps(long limit) {
      this.maxSteps = positive("maxSteps", limit);
      return this;
    }

    /** Refuses a {@code solve} that has visited this many combinations; by default 250,000. */
    public Builder maxDesignSteps(long limit) {
      this.maxDesignSteps = positive("maxDesignSteps", limit);
      return this;
    }

    private static long positive(String name, long limit) {
      if (limit <= 0) {
        throw new IllegalArgumentException(name + " must be positive, but is " + limit);
      }
      return limit;
    }

    /** Answers the {@code ask} entries of design rules; by default there is no answer. */
    public Builder answers(Answers answers) {
      this.answers = requireNonNull(answers);
      return this;
    }

    /**
     * Keeps at most this many of the latest changes for {@code why}, and none older than {@code
     * age}; by default 100,000 and 90 days. Zero keeps none.
     */
    public Builder history(long changes, Duration age) {
      if (changes < 0 || age.isNegative()) {
        throw new IllegalArgumentException("the history's size and age cannot be negative");
      }
      this.historyChanges = changes;
      this.historyAge = age;
      return this;
    }

    /**
     * Recomputes everything from scratch at each commit, and fails on a difference. This is for
     * tests: each commit reads all objects.
     */
    public Builder verifyEachCommit() {
      this.verifiesEachCommit = true;
      return this;
    }

    /** Allows only reads and dry runs, runs no due work, and needs no host functions. */
    public Builder readOnly() {
      this.readOnly = true;
      return this;
    }

    /** Lets opening drop what the stored schema has and this one lacks. */
    public Builder allowDrop() {
      this.allowDrop = true;
      return this;
    }

    /**
     * Makes opening act as {@link Transactor#apply} does, and so take a different schema of the
     * stored version, before any overdue work runs.
     *
     * @param user what {@code user()} gives, and who is recorded with a version
     * @param report hears what was done to an existing database, which may be nothing
     */
    public Builder applyExplicitly(@Nullable String user, Consumer<SchemaChange> report) {
      this.explicit = new SchemaSettings.Explicit(user, requireNonNull(report));
      return this;
    }

    /** Tells a listener how far long changes of schema have come. */
    public Builder onProgress(Progress listener) {
      this.progress = requireNonNull(listener);
      return this;
    }

    /**
     * Opens the session, and settles the work that fell due while the database was closed.
     *
     * @throws SchemaException if a host function is missing or the local rules have errors
     * @throws IllegalArgumentException if the name of a task handler is a slip away from a task's
     * @throws RefusedException if the schema cannot be applied to what is stored
     * @throws StorageException if the database is missing, locked, damaged or out of reach
     */
    public Session open() {
      return LiveSession.open(schema, settings());
    }

    /**
     * Like {@link #open}, but runs no due work and calls no handler until {@link
     * Session#resumeWork}. That suits a container whose handlers are not ready yet.
     */
    public Session openPaused() {
      return LiveSession.openPaused(schema, settings());
    }

    /**
     * Joins a database on Kafka as a node, and returns before it has been given its partitions.
     * Each that it owns runs as a session with these settings, and is raised to this schema's
     * version if it is behind.
     *
     * @throws StorageException if the database does not exist, or its brokers cannot be reached
     * @throws IllegalStateException if the place is not on Kafka, or this is read-only or has local
     *     rules or message handlers
     */
    public Partitions openPartitions() {
      return Places.join(schema, settings());
    }

    /** Lets a provider configure this, as far as {@link Setup#discover} allows. */
    void take(Setup provider, Setup.Scope scope) {
      Builder kept = new Builder(schema, null);
      kept.copyOpening(this);
      kept.copyHandlers(this);
      Kie earlier = kie;
      Builder given = scope == Setup.Scope.FUNCTIONS ? new Builder(schema, null) : this;
      given.kie = Kie.settings();
      provider.configure(given);
      functions.putAll(Map.copyOf(given.functions));
      kie = earlier.offering(given.kie);
      copyOpening(kept);
      if (scope != Setup.Scope.HANDLERS) {
        copyHandlers(kept);
      }
    }

    private void copyOpening(Builder from) {
      place = from.place;
      clock = from.clock;
      readOnly = from.readOnly;
      allowDrop = from.allowDrop;
      explicit = from.explicit;
    }

    /** Interleaved work counts too, since a brief session would close before it is done. */
    private void copyHandlers(Builder from) {
      handlers.clear();
      handlers.addAll(from.handlers);
      taskHandlers.clear();
      taskHandlers.putAll(from.taskHandlers);
      interleavesDueWork = from.interleavesDueWork;
    }

    Settings settings() {
      return new Settings(
          place != null && place.directory().isEmpty()
              ? place.storage().on(new Terms(lease, patience, readLag, !readOnly))
              : Directories.storage(
                  place == null ? null : place.directory().get(), schema != null && !readOnly),
          clock,
          List.copyOf(handlers),
          List.copyOf(listeners),
          List.copyOf(localRules),
          kie.setup,
          new Policy(
              Map.copyOf(functions),
              guard,
              answers,
              maxFirings,
              maxRepeats,
              maxSteps,
              maxDesignSteps,
              historyChanges,
              historyAge,
              verifiesEachCommit,
              new KnownInstances()),
          readOnly,
          new SchemaSettings(allowDrop, explicit, progress),
          Settings.MOST_COMMIT_BYTES,
          new WorkerSettings(Map.copyOf(taskHandlers), taskExecutor, taskPatience),
          interleavesDueWork);
    }
  }
}
