package dev.tenet.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.tenet.RuleInfo;
import dev.tenet.Session;
import dev.tenet.internal.cli.output.CatalogFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rules",
    description = "List the rules, what each one watches, and which can trigger which.",
    footer = {"", "Example: tenet rules orders.yaml --format mermaid"})
final class RulesCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(arity = "0..1", paramLabel = "SCHEMA", description = "A schema file.")
  @Nullable Path file;

  @Option(names = "--db", paramLabel = "DIR", description = "A database, instead of a schema file.")
  @Nullable Path directory;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json, mermaid or dot.")
  CatalogFormat format = CatalogFormat.TABLE;

  RulesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    if ((file == null) == (directory == null)) {
      throw Trouble.badInput("give either a schema file or --db DIR");
    }
    if (file != null) {
      print(CheckCommand.load(file).catalog());
      return Exit.DONE;
    }
    Database database = new Database(terminal);
    database.directory = requireNonNull(directory);
    try (Session session = database.openToRead()) {
      Map<?, ?> statuses =
          session.read(
              tx ->
                  ((List<?>) requireNonNull(tx.query("rules()")))
                      .stream()
                          .map(rule -> (Map<?, ?>) rule)
                          .collect(
                              Collectors.toMap(
                                  rule -> rule.get("name"),
                                  rule -> rule.get("status"),
                                  (first, second) -> first)));
      print(
          session.schema().catalog().stream()
              .map(rule -> withStatus(rule, statuses.get(rule.name())))
              .toList());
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

  private static RuleInfo withStatus(RuleInfo rule, @Nullable Object status) {
    return status == null
        ? rule
        : new RuleInfo(
            rule.name(),
            rule.kind(),
            rule.owner(),
            rule.salience(),
            rule.agendaGroup(),
            rule.run(),
            status.toString(),
            rule.text(),
            rule.location(),
            rule.catchment(),
            rule.effects(),
            rule.triggers());
  }
}
