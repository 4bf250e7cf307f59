package dev.tenet.internal.cli.command;

import dev.tenet.internal.cli.output.EscapingWriter;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.function.Predicate;

/**
 * What a command has of the world: results go to {@code out}, and all else to {@code err}. Both
 * escape control characters, so no command has to remember to.
 */
public final class Terminal {
  /** A standard stream of the process. */
  public enum Channel {
    IN,
    OUT,
    ERR
  }

  private final InputStream in;
  private final PrintWriter rawOut;
  private final PrintWriter rawErr;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Clock clock;
  private final Predicate<Channel> screens;

  /** {@code screens} tells the streams that are connected to a real terminal. */
  public Terminal(
      InputStream in, PrintWriter out, PrintWriter err, Clock clock, Predicate<Channel> screens) {
    this.in = in;
    this.rawOut = out;
    this.rawErr = err;
    this.out = new PrintWriter(new EscapingWriter(out));
    this.err = new PrintWriter(new EscapingWriter(err), true);
    this.clock = clock;
    this.screens = screens;
  }

  public InputStream in() {
    return in;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  public Clock clock() {
    return clock;
  }

  public boolean isScreen(Channel channel) {
    return screens.test(channel);
  }

  /**
   * Standard output for CSV, which has no escapes: a file or pipe gets every character as it is.
   */
  public PrintWriter csvOut() {
    return isScreen(Channel.OUT) ? out : rawOut;
  }

  /** Overwrites the line of progress, for a screen; empty text clears it. */
  public void showProgress(String text) {
    rawErr.print("\r" + text + "\u001B[K");
    rawErr.flush();
  }

  /** Prints a result at once, for whoever is waiting for it. */
  public void say(String line) {
    out.println(line);
    flush();
  }

  /** Makes sure that the results so far have left the process. */
  public void flush() {
    if (rawOut.checkError()) {
      throw new Trouble(Exit.STORAGE, "cannot write to standard output");
    }
  }
}
