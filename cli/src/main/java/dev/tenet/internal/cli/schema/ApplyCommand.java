package dev.tenet.internal.cli.schema;

import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "apply",
    description = "Create a database, or change its schema in one transaction.",
    footer = {"", "Example: tenet apply orders.yaml --db data --dry-run"})
public final class ApplyCommand implements Subcommand {
  private final Terminal terminal;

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

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public ApplyCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    Schema schema = Schema.load(file);
    if (database.exists()) {
      change(schema);
    } else {
      create(schema);
    }
    return Exit.DONE;
  }

  private void create(Schema schema) {
    // Whatever would stop it stops it in memory too, before there is a directory to leave behind.
    repeats.on(Tenet.builder(schema)).clock(terminal.clock()).open().close();
    if (!dryRun) {
      database.openWith(schema, false).close();
    }
    terminal.say(
        (dryRun ? "Would create " : "Created ")
            + database.directory()
            + " with schema "
            + schema.name()
            + " ("
            + SchemaFiles.summary(schema)
            + ").");
  }

  private void change(Schema schema) {
    // A writing session on the stored schema would first run overdue work under the old rules.
    SchemaChange change;
    try (Session session = database.openToRead()) {
      change = session.dryRunApply(schema, allowDrop);
    }
    if (dryRun) {
      list(change, "would drop: ");
    }
    if (change.refusal().isPresent()) {
      throw change.refusal().get();
    }
    if (!dryRun) {
      database.openWith(schema, allowDrop).close();
      list(change, "dropped: ");
    }
    if (change.changes().isEmpty() && change.losses().isEmpty()) {
      terminal.say("No changes.");
    } else {
      terminal.say(
          (dryRun ? "Would apply" : "Applied")
              + " schema "
              + schema.name()
              + " to "
              + database.directory()
              + ".");
    }
  }

  private void list(SchemaChange change, String lossPrefix) {
    change.changes().forEach(terminal::say);
    change.losses().forEach(loss -> terminal.say(lossPrefix + loss));
  }
}
