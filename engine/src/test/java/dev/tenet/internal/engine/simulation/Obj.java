package dev.tenet.internal.engine.simulation;

/** An object of the model; {@code n} is its serial number, which is also its key as a Thing. */
final class Obj {
  private final long n;
  private final Kind kind;

  Obj(long n, Kind kind) {
    this.n = n;
    this.kind = kind;
  }

  long n() {
    return n;
  }

  Kind kind() {
    return kind;
  }

  @Override
  public String toString() {
    return "(Thing[" + n + "] as " + kind + ")";
  }
}
