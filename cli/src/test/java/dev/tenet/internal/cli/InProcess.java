package dev.tenet.internal.cli;

import dev.tenet.internal.cli.command.Terminal;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Clock;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine.Model.CommandSpec;

/** Lets the tests of other packages run a command in this process. */
public final class InProcess {
  private InProcess() {}

  /** Runs one command line, and gives its exit status. */
  public static int tenet(
      List<String> arguments, InputStream in, Writer out, Writer err, Clock clock) {
    return cli(in, out, err, clock).run(arguments.toArray(String[]::new));
  }

  /** The commands, as the parser knows them. */
  public static CommandSpec commands() {
    return cli(
            InputStream.nullInputStream(),
            Writer.nullWriter(),
            Writer.nullWriter(),
            Clock.systemUTC())
        .parser()
        .getCommandSpec();
  }

  private static Cli cli(InputStream in, Writer out, Writer err, Clock clock) {
    Terminal terminal =
        new Terminal(in, new PrintWriter(out), new PrintWriter(err), clock, channel -> false);
    return new Cli(terminal, verbose -> Logger.getLogger("").setLevel(Level.OFF));
  }
}
