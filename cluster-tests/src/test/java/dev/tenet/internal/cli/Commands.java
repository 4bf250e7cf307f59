package dev.tenet.internal.cli;

import dev.tenet.internal.cli.command.Terminal;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;

/** Runs the {@code tenet} command in this JVM. */
public final class Commands {
  private Commands() {}

  /** Gives its status, a space, and all that it printed. */
  public static String run(String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int status =
        new Cli(
                new Terminal(
                    InputStream.nullInputStream(), out, out, Clock.systemUTC(), channel -> false),
                verbose -> {})
            .run(arguments);
    return status + " " + text;
  }
}
