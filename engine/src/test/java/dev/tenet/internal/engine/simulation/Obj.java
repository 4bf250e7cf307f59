package dev.tenet.internal.engine.simulation;

/** An object of the model; {@code n} is its serial number, which is also its key as a Thing. */
final class Obj {
  private final long n;

  /** As the world that is in sight has it. */
  private Kind kind;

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

  void setKind(Kind value) {
    kind = value;
  }

  @Override
  public String toString() {
    return "(Thing[" + n + "] as " + kind + ")";
  }
}
