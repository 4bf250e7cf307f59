package dev.tenet.internal.benchmarks.seating;

/** A neighbour that a plan has been extended with. */
public final class Tried {
  private final int plan;
  private final int guest;
  private final int hobby;

  public Tried(int plan, int guest, int hobby) {
    this.plan = plan;
    this.guest = guest;
    this.hobby = hobby;
  }

  public int getPlan() {
    return plan;
  }

  public int getGuest() {
    return guest;
  }

  public int getHobby() {
    return hobby;
  }
}
