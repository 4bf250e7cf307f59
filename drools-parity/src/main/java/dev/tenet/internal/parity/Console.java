package dev.tenet.internal.parity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** Keeps other people's rules, which print and ask questions, away from the terminal. */
public final class Console {
  private Console() {}

  /** Gives standard output. From now on, no other code reaches it or standard input. */
  public static PrintStream reserve() {
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    System.setIn(InputStream.nullInputStream());
    return out;
  }
}
