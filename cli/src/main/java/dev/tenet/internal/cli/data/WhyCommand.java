package dev.tenet.internal.cli.data;

import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.Explanations;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.Inquiry;
import dev.tenet.internal.json.Json;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "why",
    description =
        "Explain a value by its inputs, or show an object's history and what it waits for.",
    footer = {"", "Example: tenet why --db data \"Customer['Ada'].balance\""})
public final class WhyCommand implements Subcommand {
  private final Terminal terminal;
  @Mixin final DatabaseOption database;

  @Parameters(
      paramLabel = "EXPRESSION",
      description = "A value or an object. It may start with a name such as Line#5.")
  String expression = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  Explanations.Form format = Explanations.Form.TEXT;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most changes, triggers, tasks and attempts to show; by default 20.")
  int limit = 20;

  public WhyCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    if (limit < 0) {
      throw Trouble.badInput("--limit cannot be negative");
    }
    Inquiry answer;
    try (Session session = database.openToRead()) {
      answer = session.read(this::ask);
    }
    terminal.say(
        format == Explanations.Form.JSON
            ? Json.of(ExplanationData.of(answer))
            : Explanations.of(answer));
    return Exit.DONE;
  }

  private Inquiry ask(Transaction tx) {
    try {
      return Inquiry.ask(tx, expression, Map.of(), limit);
    } catch (IllegalArgumentException noSuchObject) {
      throw Trouble.badInput(String.valueOf(noSuchObject.getMessage()));
    }
  }
}
