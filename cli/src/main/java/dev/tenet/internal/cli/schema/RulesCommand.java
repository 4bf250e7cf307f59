package dev.tenet.internal.cli.schema;

import dev.tenet.Place;
import dev.tenet.RuleInfo;
import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.CatalogFormat;
import dev.tenet.internal.json.Catalog;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rules",
    description = "List the rules, what each one watches, and which can trigger which.",
    footer = {"", "Example: tenet rules orders.yaml --format mermaid"})
public final class RulesCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(arity = "0..1", paramLabel = "SCHEMA", description = "A schema file.")
  @Nullable Path file;

  @Option(names = "--db", paramLabel = "DB", description = "A database, instead of a schema file.")
  @Nullable Place place;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json, mermaid or dot.")
  CatalogFormat format = CatalogFormat.TABLE;

  public RulesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    if (file != null && place == null) {
      print(SchemaFiles.load(file).catalog());
    } else if (file == null && place != null) {
      try (Session session = new DatabaseOption(terminal, place).openToRead()) {
        print(session.read(tx -> Catalog.inForce(session.schema(), tx)));
      }
    } else {
      throw Trouble.badInput("give either a schema file or --db DIR");
    }
    return Exit.DONE;
  }

  private void print(List<RuleInfo> rules) {
    if (rules.isEmpty() && format == CatalogFormat.TABLE) {
      terminal.err().println("No rules.");
    } else {
      format.print(rules, terminal.out());
    }
  }
}
