package dev.tenet.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Connects the commands to the process. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Not System.out: it follows the locale, and hides write errors from its wrappers.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Cli cli = new Cli(new Terminal(System.in, out, err, Clock.systemUTC()), Main::showLogs);
    System.exit(cli.run(Arguments.asUtf8(arguments)));
  }

  /** SLF4J and System.Logger both end in java.util.logging, so this is the one switch. */
  private static void showLogs(boolean verbose) {
    Logger.getLogger("").setLevel(verbose ? Level.INFO : Level.OFF);
  }
}
