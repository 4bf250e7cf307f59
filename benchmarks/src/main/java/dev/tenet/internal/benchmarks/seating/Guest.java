package dev.tenet.internal.benchmarks.seating;

/** One hobby of one guest. */
public final class Guest {
  private final int number;
  private final boolean host;
  private final int hobby;

  public Guest(int number, boolean host, int hobby) {
    this.number = number;
    this.host = host;
    this.hobby = hobby;
  }

  public int getNumber() {
    return number;
  }

  public boolean isHost() {
    return host;
  }

  public int getHobby() {
    return hobby;
  }
}
