package dev.tenet.internal.cli.schema;

import dev.tenet.Place;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import dev.tenet.kafka.KafkaDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "apply",
    description = "Create a database, or change its schema in one transaction.",
    footer = {"", "Example: tenet apply orders.yaml --db data --dry-run"})
public final class ApplyCommand implements Subcommand {
  private static final int MOST_PARTITIONS = 1_024;

  private final Terminal terminal;
  private boolean showsProgress;

  @Mixin final DatabaseOption database;

  @Parameters(paramLabel = "SCHEMA", description = "The schema file.")
  Path file = Path.of("");

  @Option(
      names = "--dry-run",
      description = "Say what would change, be lost or be refused, and save nothing.")
  boolean dryRun;

  @Option(
      names = "--allow-drop",
      description = "Allow the loss of data, activations and waiting actions.")
  boolean allowDrop;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "On Kafka, create the database with so many partitions, for good.")
  @Nullable Integer partitions;

  @Mixin final UserOption user = new UserOption();

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public ApplyCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    Schema schema = Schema.load(file);
    KafkaDatabase kafka = database.wholeOfKafka().orElse(null);
    if (kafka == null && partitions != null) {
      throw Trouble.badInput(
          "--partitions goes with a kafka: URL, and not with the choice of one partition");
    }
    return kafka == null ? apply(schema) : roll(schema, kafka);
  }

  /**
   * A partition that refuses the schema holds up no other, and a second run finds the others done.
   */
  private int roll(Schema schema, KafkaDatabase kafka) {
    if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
      throw Trouble.badInput("--partitions must be from 1 to " + MOST_PARTITIONS);
    }
    if (partitions != null && kafka.partitions() == 0) {
      database.openTrial(schema).close();
      if (dryRun) {
        terminal.say("Would create " + kafka + " with " + partitions + " partitions.");
        return Exit.DONE;
      }
    }
    if (partitions != null) {
      kafka.create(partitions);
    }
    List<Place> refusing = new ArrayList<>();
    int status =
        database.forEachPartition(
            () -> {
              try {
                return apply(schema);
              } catch (RefusedException refused) {
                terminal.err().println(database.place() + ": " + refused.getMessage());
                refusing.add(database.place());
                return Exit.REFUSED;
              } finally {
                terminal.flush();
              }
            });
    if (!refusing.isEmpty()) {
      terminal
          .err()
          .println(
              refusing.size()
                  + " of "
                  + kafka.partitions()
                  + " partitions refuse the schema, and stay as they were. Correct them, and run this again.");
    }
    return status;
  }

  private int apply(Schema schema) {
    try {
      if (!database.exists()) {
        create(schema);
      } else if (dryRun) {
        preview(schema);
      } else {
        // A writing session on the stored schema would first run overdue work under the old rules.
        applying(schema, change -> report(schema, change)).open().close();
      }
    } finally {
      clearProgress();
    }
    return Exit.DONE;
  }

  private void create(Schema schema) {
    // Whatever would stop it stops it in memory too, before there is a directory to leave behind.
    database.openTrial(schema).close();
    if (!dryRun) {
      applying(schema, change -> {}).open().close();
    }
    terminal.say(
        (dryRun ? "Would create " : "Created ")
            + database.place()
            + " with schema "
            + schema.name()
            + " ("
            + SchemaFiles.summary(schema)
            + ").");
  }

  private Tenet.Builder applying(Schema schema, Consumer<SchemaChange> report) {
    Tenet.Builder builder =
        database
            .builderWith(schema)
            .applyExplicitly(user.name().orElse(null), report)
            .onProgress(this::showProgress);
    return allowDrop ? builder.allowDrop() : builder;
  }

  private void preview(Schema schema) {
    try (Session session = database.stored().readOnly().onProgress(this::showProgress).open()) {
      report(schema, user.on(session).dryRunApply(schema, allowDrop));
    }
  }

  private void showProgress(String stage, long done, long total) {
    if (terminal.isScreen(Terminal.Channel.ERR)) {
      showsProgress = true;
      terminal.showProgress(String.format(Locale.ROOT, "%s: %,d of %,d", stage, done, total));
    }
  }

  private void clearProgress() {
    if (showsProgress) {
      showsProgress = false;
      terminal.showProgress("");
    }
  }

  private void report(Schema schema, SchemaChange change) {
    clearProgress();
    change.changes().forEach(terminal::say);
    change.losses().forEach(loss -> terminal.say((dryRun ? "would drop: " : "dropped: ") + loss));
    if (change.refusal().isPresent()) {
      throw change.refusal().get();
    }
    if (change.changes().isEmpty() && change.losses().isEmpty()) {
      terminal.say(
          database.isOnKafka() ? "No changes to " + database.place() + "." : "No changes.");
    } else {
      terminal.say(
          (dryRun ? "Would apply" : "Applied")
              + " schema "
              + schema.name()
              + " to "
              + database.place()
              + ".");
    }
  }
}
