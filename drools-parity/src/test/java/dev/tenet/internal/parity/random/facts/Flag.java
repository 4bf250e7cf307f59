package dev.tenet.internal.parity.random.facts;

/**
 * A logical fact. Equal ones are one fact with several supports, as with the declared type Mark.
 */
public final class Flag {
  private final int id;
  private final int a;

  public Flag(int id, int a) {
    this.id = id;
    this.a = a;
  }

  public int getId() {
    return id;
  }

  public int getA() {
    return a;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Flag flag && flag.id == id && flag.a == a;
  }

  @Override
  public int hashCode() {
    return 31 * id + a;
  }
}
