package dev.tenet.internal.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Clock;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Lets the tests of other packages run a command in this process. */
public final class InProcess {
  private InProcess() {}

  /** Runs one command line, and gives its exit status. */
  public static int tenet(
      List<String> arguments, InputStream in, Writer out, Writer err, Clock clock) {
    Terminal terminal =
        new Terminal(in, new PrintWriter(out), new PrintWriter(err), clock, channel -> false);
    return new Cli(terminal, verbose -> Logger.getLogger("").setLevel(Level.OFF))
        .run(arguments.toArray(String[]::new));
  }
}
