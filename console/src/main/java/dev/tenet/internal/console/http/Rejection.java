package dev.tenet.internal.console.http;

/** Ends a request, with a status and a sentence for the client. */
public final class Rejection extends RuntimeException {
  private final int status;

  public Rejection(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static Rejection badRequest(String message) {
    return new Rejection(400, message);
  }

  public static Rejection notFound(String message) {
    return new Rejection(404, message);
  }

  /** Runs a call whose only argument is an id, so that a bad argument means that nothing has it. */
  public static void ifMissing(Runnable call) {
    try {
      call.run();
    } catch (IllegalArgumentException missing) {
      throw notFound(String.valueOf(missing.getMessage()));
    }
  }

  public int status() {
    return status;
  }
}
