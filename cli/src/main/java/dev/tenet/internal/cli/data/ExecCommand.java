package dev.tenet.internal.cli.data;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Step;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.LongOptions;
import dev.tenet.internal.cli.command.Prompt;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import dev.tenet.internal.cli.output.Explanations;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.RecordData;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "exec",
    description = "Run statements as one transaction.",
    footer = {"", "Example: tenet exec --db data -e \"Item['bolts'].withdraw(35)\""})
public final class ExecCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Option(names = "-e", paramLabel = "TEXT", description = "The statements.")
  @Nullable String text;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A file of statements, or - for standard input.")
  @Nullable Path file;

  @Mixin final UserOption user = new UserOption();

  @Mixin final LongOptions within = new LongOptions();

  @Option(names = "--dry-run", description = "Check everything, and save nothing.")
  boolean dryRun;

  @Option(
      names = "--each-line",
      description =
          "Run each line as a transaction, and answer it with 'ok' once it is durable, or with 'refused NAME: message'.")
  boolean eachLine;

  @Option(names = "--explain", description = "Show what fired, in order, and what changed.")
  boolean explain;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "For --explain: text (the default) or json.")
  Explanations.Form format = Explanations.Form.TEXT;

  private List<Step> steps = List.of();

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public ExecCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    if (text != null || (file != null && !file.toString().equals("-"))) {
      database.prompt(Prompt.on(terminal));
    }
    if (explain && eachLine) {
      throw Trouble.badInput(
          "--explain cannot go with --each-line, which answers each line with one line");
    }
    if (format == Explanations.Form.JSON && !explain) {
      throw Trouble.badInput("--format json goes with --explain");
    }
    try (Script script = script()) {
      return eachLine ? runEachLine(script) : runWhole(script);
    }
  }

  private Script script() {
    if (text != null && file != null) {
      throw Trouble.badInput(
          "give either -e TEXT or a file, not both; put TEXT in quotes if it has spaces");
    }
    if (text != null) {
      return Script.ofText(text);
    }
    if (file == null && !eachLine) {
      throw Trouble.badInput("exec needs statements: -e TEXT, a file, or - for standard input");
    }
    return file == null || file.toString().equals("-")
        ? new Script("stdin", terminal.in())
        : Script.ofFile(file);
  }

  private int runWhole(Script script) {
    // Read first: the database must not stay locked while input is being typed.
    String statements = script.readAll();
    try (Session session = database.open(!dryRun)) {
      try {
        printSteps(RecordData.of(execute(session, statements)));
      } catch (RefusedException e) {
        printSteps(ExplanationData.of(e));
        throw e;
      } catch (SchemaException e) {
        e.diagnostics().forEach(error -> terminal.err().println(script.locate(error)));
        return Exit.BAD_INPUT;
      }
      if (format == Explanations.Form.TEXT) {
        terminal.say(dryRun ? "ok (dry run; nothing was saved)" : "ok");
      }
    }
    return Exit.DONE;
  }

  private int runEachLine(Script script) {
    try (Session session = database.open(!dryRun)) {
      return new EachLine(script, terminal).run(line -> execute(session, line));
    }
  }

  private Commit execute(Session session, String statements) {
    return database.transact(
        user.on(session),
        dryRun,
        tx -> {
          steps = explain ? tx.trace() : List.of();
          within.apply(tx);
          tx.execute(statements);
        });
  }

  /** Prints the trace, if one was asked for. Its JSON is that of {@code POST /api/exec}. */
  private void printSteps(JsonObject outcome) {
    if (format == Explanations.Form.JSON) {
      terminal.say(Json.of(outcome.with("steps", ExplanationData.of(steps))));
    } else {
      steps.forEach(step -> terminal.out().println(Explanations.of(step)));
    }
  }
}
