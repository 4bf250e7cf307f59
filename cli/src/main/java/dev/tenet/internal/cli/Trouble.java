package dev.tenet.internal.cli;

/** Ends a command, with a sentence for the user and an exit status. */
final class Trouble extends RuntimeException {
  private final int status;

  Trouble(int status, String message) {
    super(message);
    this.status = status;
  }

  static Trouble badInput(String message) {
    return new Trouble(Exit.BAD_INPUT, message);
  }

  int status() {
    return status;
  }
}
