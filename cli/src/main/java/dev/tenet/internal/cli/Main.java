package dev.tenet.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.internal.cli.command.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** Connects the commands to the process. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Not System.out: it follows the locale, and hides write errors from its wrappers.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Cli cli =
        new Cli(
            new Terminal(System.in, out, err, Clock.systemUTC(), Main::isScreen), Main::showLogs);
    System.exit(cli.run(Arguments.asUtf8(arguments)));
  }

  /** Every library logs through SLF4J to java.util.logging, so this is the one switch. */
  private static void showLogs(boolean verbose) {
    Logger.getLogger("").setLevel(verbose ? Level.INFO : Level.OFF);
  }

  /** The JDK can tell only whether input and output are both terminals. */
  private static boolean isScreen(Terminal.Channel channel) {
    SystemStream stream =
        switch (channel) {
          case IN -> SystemStream.Input;
          case OUT -> SystemStream.Output;
          case ERR -> SystemStream.Error;
        };
    try {
      return TerminalProvider.load("jni").isSystemStream(stream);
    } catch (IOException | LinkageError noNativeLibrary) {
      return new ExecTerminalProvider().isSystemStream(stream);
    }
  }
}
