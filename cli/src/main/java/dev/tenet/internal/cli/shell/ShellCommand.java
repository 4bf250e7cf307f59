package dev.tenet.internal.cli.shell;

import dev.tenet.Answers;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Prompt;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Terminal.Channel;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "shell",
    description = "Open a prompt for expressions and statements. Timers run while it is open.",
    footer = {"", "Example: tenet shell --db data"})
public final class ShellCommand implements Subcommand {
  private final Terminal terminal;
  @Mixin final DatabaseOption database;

  @Mixin final UserOption user = new UserOption();

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public ShellCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats).withHandlers();
  }

  @Override
  public int run() {
    Tenet.Builder builder = database.stored();
    boolean interactive = terminal.isScreen(Channel.IN) && terminal.isScreen(Channel.OUT);
    try (Console console =
        interactive
            ? new EditingConsole(Path.of(System.getProperty("user.home"), ".tenet_history"))
            : new PipedConsole(terminal.in(), terminal.out(), terminal.err())) {

      try (Session session =
          DatabaseOption.openWithHandlers(
              builder.onCommit(new Reporter(console)::committed).answers(answers(console)))) {
        Repl repl = new Repl(session.schema(), user.on(session), console);
        repl.run();
        return interactive
            ? Exit.DONE
            : repl.hadErrors() ? Exit.BAD_INPUT : repl.hadRefusals() ? Exit.REFUSED : Exit.DONE;
      }
    } catch (IOException | UncheckedIOException e) {
      throw Trouble.badInput("cannot read the shell's input: " + e.getMessage());
    }
  }

  /** A timer's thread gets no answer, since this one is waiting at the prompt. */
  private static Answers answers(Console console) {
    Thread reading = Thread.currentThread();
    Prompt prompt = new Prompt(console::read, console::notice);
    return question -> reading.equals(Thread.currentThread()) ? prompt.answer(question) : null;
  }
}
