package dev.tenet.internal.cli.command;

import static java.util.Objects.requireNonNull;

import dev.tenet.Answers;
import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.Place;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Setup;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import dev.tenet.kafka.KafkaDatabase;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --db} option, and the ways to open what it names. */
public final class DatabaseOption {
  public static final String DESCRIPTION =
      "The database: a directory, or a jdbc:postgresql: or kafka: URL.";

  private final Terminal terminal;
  private RepeatsOption repeats = new RepeatsOption();
  private @Nullable Answers answers;
  private Setup.Scope scope = Setup.Scope.SETTINGS;

  @Option(names = "--db", required = true, paramLabel = "DB", description = DESCRIPTION)
  Target target = Target.NONE;

  @Mixin final PartitionOptions partition = new PartitionOptions();
  private @Nullable Place place;

  public DatabaseOption(Terminal terminal) {
    this.terminal = terminal;
  }

  /** For a command in which the option is not required, and which so declares it itself. */
  public DatabaseOption(Terminal terminal, Place place) {
    this(terminal);
    this.target = Target.of(place);
    this.place = place;
  }

  /** Lets the sessions that it opens follow the command's {@code --max-repeats}. */
  public DatabaseOption with(RepeatsOption option) {
    repeats = option;
    return this;
  }

  /**
   * Lets the sessions that it opens run the application's handlers. Only a command that stays does
   * so, since one that ends would cut their calls short.
   */
  public DatabaseOption withHandlers() {
    scope = Setup.Scope.HANDLERS;
    return this;
  }

  /** Opens a session that has handlers, one of which may be for a misspelt task. */
  public static Session openWithHandlers(Tenet.Builder builder) {
    try {
      return builder.open();
    } catch (IllegalArgumentException misspelt) {
      throw Trouble.badInput("a setup on --classpath does not fit: " + misspelt.getMessage());
    }
  }

  /** On Kafka, the partition that the options name. */
  public Place place() {
    place = place == null ? partition.in(target) : place;
    return place;
  }

  public boolean isOnKafka() {
    return target.kafka() != null;
  }

  /** The database on Kafka, if the options name all of it. */
  public Optional<KafkaDatabase> wholeOfKafka() {
    return Optional.ofNullable(partition.isGiven() ? null : target.kafka());
  }

  /**
   * Runs work once for the database, or on Kafka for each partition unless one is named. Gives the
   * highest status.
   */
  public int forEachPartition(IntSupplier work) {
    KafkaDatabase kafka = wholeOfKafka().orElse(null);
    int count = kafka == null ? 0 : kafka.partitions();
    int status = count == 0 ? work.getAsInt() : Exit.DONE;
    for (int number = 0; number < count; number++) {
      place = requireNonNull(kafka).partition(number);
      status = Math.max(status, work.getAsInt());
    }
    return status;
  }

  /** Lets the sessions that it opens put the questions of {@code solve}. */
  public void prompt(Answers prompt) {
    answers = prompt;
  }

  public boolean exists() {
    return place().holdsDatabase();
  }

  /** Runs no due work, and allows only reads and dry runs. */
  public Session openToRead() {
    return stored().readOnly().open();
  }

  /** First settles the work that fell due while it was closed. */
  public Session openToWrite() {
    return toWrite().open();
  }

  public Tenet.Builder toWrite() {
    return stored().onCommit(this::warnOf);
  }

  public Session open(boolean writing) {
    return writing ? openToWrite() : openToRead();
  }

  /** Creates it or changes its schema, so that overdue work runs under the new one. */
  public Tenet.Builder builderWith(Schema schema) {
    return prepare(Tenet.builder(schema).place(place()), scope).onCommit(this::warnOf);
  }

  /** In memory, and unheard by the application's listeners. */
  public Session openTrial(Schema schema) {
    return prepare(Tenet.builder(schema), Setup.Scope.FUNCTIONS).open();
  }

  /** The command's own options come last, and so win. */
  private Tenet.Builder prepare(Tenet.Builder builder, Setup.Scope used) {
    Setup.discover(used).configure(builder);
    if (answers != null) {
      builder.answers(answers);
    }
    return repeats.on(builder).clock(terminal.clock());
  }

  public Commit transact(Transactor transactor, boolean dryRun, Consumer<Transaction> work) {
    if (!dryRun) {
      return transactor.write(work);
    }
    // The session's listener hears only of real commits.
    Commit commit = transactor.dryRun(work);
    warnOf(commit);
    return commit;
  }

  public Tenet.Builder stored() {
    if (!exists()) {
      String cause =
          place().directory().map(Files::exists).orElse(true)
              ? place() + " holds no database"
              : "there is no database at " + place();
      throw Trouble.badInput(
          cause
              + "; create one with 'tenet apply SCHEMA --db "
              + target
              + (isOnKafka() ? " --partitions N'" : "'"));
    }
    return prepare(Tenet.builder(place()), scope);
  }

  /** A separate action that fails does not fail the command, so it would otherwise go unseen. */
  private void warnOf(Commit commit) {
    commit.warnings().forEach(warning -> terminal.err().println("warning: " + warning));
    for (Firing firing : commit.fired()) {
      if (firing.kind() == Firing.Kind.FAILED) {
        terminal
            .err()
            .println(
                "warning: "
                    + firing.rule()
                    + " failed"
                    + (firing.object() == null ? "" : " on " + firing.object())
                    + ": "
                    + firing.detail());
      }
    }
  }
}
