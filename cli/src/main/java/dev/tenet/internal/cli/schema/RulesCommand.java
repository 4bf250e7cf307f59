package dev.tenet.internal.cli.schema;

import dev.tenet.RuleInfo;
import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.PartitionOptions;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Target;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.CatalogFormat;
import dev.tenet.internal.json.Catalog;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
  @Nullable Target target;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json, mermaid or dot.")
  CatalogFormat format = CatalogFormat.TABLE;

  @Mixin final PartitionOptions partition = new PartitionOptions();

  public RulesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    if (file != null && target == null) {
      print(SchemaFiles.load(file).catalog());
    } else if (file == null && target != null) {
      try (Session session = new DatabaseOption(terminal, partition.in(target)).openToRead()) {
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
