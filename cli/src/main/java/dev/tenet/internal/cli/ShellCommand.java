package dev.tenet.internal.cli;

import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.Terminal.Channel;
import dev.tenet.internal.cli.shell.Console;
import dev.tenet.internal.cli.shell.EditingConsole;
import dev.tenet.internal.cli.shell.PipedConsole;
import dev.tenet.internal.cli.shell.Repl;
import dev.tenet.internal.cli.shell.Reporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "shell",
    description = "Open a prompt for expressions and statements. Timers run while it is open.",
    footer = {"", "Example: tenet shell --db data"})
final class ShellCommand implements Subcommand {
  private final Terminal terminal;
  @Mixin final Database database;

  @Option(names = "--user", paramLabel = "NAME", description = "What user() gives.")
  @Nullable String user;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Where entries are kept; the default is ~/.tenet_history.")
  Path history = Path.of(System.getProperty("user.home"), ".tenet_history");

  ShellCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new Database(terminal);
  }

  @Override
  public int run() {
    Tenet.Builder builder = database.stored();
    boolean interactive = terminal.isScreen(Channel.IN) && terminal.isScreen(Channel.OUT);
    try (Console console =
        interactive
            ? new EditingConsole(history)
            : new PipedConsole(terminal.in(), terminal.out(), terminal.err())) {
      Reporter reporter = new Reporter(console);
      try (Session session = builder.onCommit(reporter::committed).answers(reporter).open()) {
        Repl repl = new Repl(session.schema(), user == null ? session : session.as(user), console);
        repl.run();
        return interactive
            ? Exit.DONE
            : repl.hadErrors() ? Exit.BAD_INPUT : repl.hadRefusals() ? Exit.REFUSED : Exit.DONE;
      }
    } catch (IOException | UncheckedIOException e) {
      throw Trouble.badInput("cannot read the shell's input: " + e.getMessage());
    }
  }
}
