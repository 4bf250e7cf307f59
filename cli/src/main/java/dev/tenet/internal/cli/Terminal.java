package dev.tenet.internal.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Clock;

/** What a command has of the world: results go to {@code out}, and all else to {@code err}. */
record Terminal(InputStream in, PrintWriter out, PrintWriter err, Clock clock) {
  /** Prints a result at once, for whoever is waiting for it. */
  void say(String line) {
    out.println(line);
    flush();
  }

  /** Makes sure that the results so far have left the process. */
  void flush() {
    if (out.checkError()) {
      throw new Trouble(Exit.STORAGE, "cannot write to standard output");
    }
  }
}
