package dev.tenet.internal.cli.data;

import dev.tenet.QueryPlan;
import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import dev.tenet.internal.cli.output.Format;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Print the value of an expression.",
    footer = {"", "Example: tenet query --db data \"[c for c in Customer if c.balance > 0]\""})
public final class QueryCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Parameters(
      paramLabel = "EXPRESSION",
      description = "What to evaluate. Put -- before one that starts with a minus.")
  String expression = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json or csv.")
  Format format = Format.TABLE;

  @Option(
      names = "--explain",
      description = "Print how it finds its objects and how many it reads, and not its value.")
  boolean explain;

  @Option(names = "--all-partitions", description = "On Kafka, give a value for each partition.")
  boolean allPartitions;

  @Mixin final UserOption user = new UserOption();

  public QueryCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    if (allPartitions) {
      return askAll();
    }
    if (explain) {
      return explain();
    }
    Snapshot result;
    try (Session session = database.openToRead()) {
      result = user.on(session).read(tx -> Snapshot.of(tx.query(expression)));
    }
    format.print(result, format == Format.CSV ? terminal.csvOut() : terminal.out());
    return Exit.DONE;
  }

  private int askAll() {
    if (explain || database.wholeOfKafka().filter(kafka -> kafka.partitions() > 0).isEmpty()) {
      throw Trouble.badInput(
          "--all-partitions needs a database on Kafka, and goes with neither --explain nor the choice of one partition");
    }
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    int status =
        database.forEachPartition(
            () -> {
              try (Session session = database.openToRead()) {
                Snapshot result = user.on(session).read(tx -> Snapshot.of(tx.query(expression)));
                rows.add(
                    new JsonObject()
                        .with("partition", (long) rows.size())
                        .with("value", result.value())
                        .fields());
                return Exit.DONE;
              }
            });
    format.print(new Snapshot(rows), format == Format.CSV ? terminal.csvOut() : terminal.out());
    return status;
  }

  private int explain() {
    QueryPlan plan;
    try (Session session = database.openToRead()) {
      plan = user.on(session).read(tx -> tx.explain(expression, Map.of()));
    }
    if (format == Format.JSON) {
      terminal.out().println(Json.of(ExplanationData.of(plan)));
      return Exit.DONE;
    }
    format.print(
        new Snapshot(ExplanationData.parts(plan).stream().map(JsonObject::fields).toList()),
        format == Format.CSV ? terminal.csvOut() : terminal.out());
    if (format == Format.TABLE) {
      terminal
          .out()
          .println(
              "Read " + plan.objectsRead() + (plan.objectsRead() == 1 ? " object." : " objects."));
    }
    return Exit.DONE;
  }
}
