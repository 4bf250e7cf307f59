package dev.tenet.internal.console;

/** Ends a request, with a status and a sentence for the client. */
final class Rejection extends RuntimeException {
  private final int status;

  Rejection(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Rejection badRequest(String message) {
    return new Rejection(400, message);
  }

  static Rejection notFound(String message) {
    return new Rejection(404, message);
  }

  int status() {
    return status;
  }
}
