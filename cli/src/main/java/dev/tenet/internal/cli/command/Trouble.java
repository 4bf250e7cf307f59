package dev.tenet.internal.cli.command;

/** Ends a command, with a sentence for the user and an exit status. */
public final class Trouble extends RuntimeException {
  private final int status;

  public Trouble(int status, String message) {
    super(message);
    this.status = status;
  }

  public static Trouble badInput(String message) {
    return new Trouble(Exit.BAD_INPUT, message);
  }

  public int status() {
    return status;
  }
}
