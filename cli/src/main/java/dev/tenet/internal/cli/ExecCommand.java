package dev.tenet.internal.cli;

import dev.tenet.Diagnostic;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Step;
import dev.tenet.internal.cli.output.Explanations;
import dev.tenet.internal.cli.output.Text;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.Json;
import java.nio.charset.CharacterCodingException;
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
final class ExecCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final Database database;

  @Option(names = "-e", paramLabel = "TEXT", description = "The statements.")
  @Nullable String text;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A file of statements, or - for standard input.")
  @Nullable Path file;

  @Option(names = "--user", paramLabel = "NAME", description = "What user() gives.")
  @Nullable String user;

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

  ExecCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new Database(terminal);
  }

  @Override
  public int run() {
    if (text != null || (file != null && !file.toString().equals("-"))) {
      database.prompt(new Prompt(terminal));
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
        execute(session, statements);
      } catch (RefusedException e) {
        report(e);
        throw e;
      } catch (SchemaException e) {
        e.diagnostics()
            .forEach(
                error ->
                    terminal
                        .err()
                        .println(
                            error
                                .text()
                                .replace(
                                    error.location() + ": ",
                                    script.name()
                                        + ":"
                                        + error.location().line()
                                        + ":"
                                        + error.location().column()
                                        + ": ")));
        return Exit.BAD_INPUT;
      }
      report(null);
    }
    return Exit.DONE;
  }

  private void report(@Nullable RefusedException refused) {
    if (format == Explanations.Form.JSON) {
      terminal.say(
          Json.of(
              ExplanationData.of(
                  refused != null ? "refused" : dryRun ? "dry run" : "committed", steps, refused)));
      return;
    }
    steps.forEach(step -> terminal.out().println(Explanations.of(step)));
    if (refused == null) {
      terminal.say(dryRun ? "ok (dry run; nothing was saved)" : "ok");
    }
  }

  private int runEachLine(Script script) {
    int status = Exit.DONE;
    try (Session session = database.open(!dryRun)) {
      while (true) {
        try {
          String line = script.nextLine();
          if (line == null) {
            return status;
          }
          execute(session, line);
          terminal.say("ok");
        } catch (RefusedException e) {
          refuse(e.rule(), e.reason());
          status = Math.max(status, Exit.REFUSED);
        } catch (SchemaException e) {
          Diagnostic first = e.diagnostics().get(0);
          refuse(
              "error",
              script.place()
                  + ":"
                  + first.location().column()
                  + ": "
                  + first.message()
                  + (first.hint() == null ? "" : "; " + first.hint()));
          status = Exit.BAD_INPUT;
        } catch (CharacterCodingException e) {
          refuse("error", script.place() + ": this is not valid UTF-8");
          status = Exit.BAD_INPUT;
        }
      }
    }
  }

  private void refuse(String name, String message) {
    terminal.say(Text.oneLine("refused " + name + ": " + message));
  }

  private void execute(Session session, String statements) {
    database.transact(
        user == null ? session : session.as(user),
        dryRun,
        tx -> {
          steps = explain ? tx.trace() : List.of();
          tx.execute(statements);
        });
  }
}
