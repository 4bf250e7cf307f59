package dev.tenet.internal.benchmarks.seating;

/** A guest on a seat, in one plan. */
public final class Place {
  private final int plan;
  private final int seat;
  private final int guest;

  public Place(int plan, int seat, int guest) {
    this.plan = plan;
    this.seat = seat;
    this.guest = guest;
  }

  public int getPlan() {
    return plan;
  }

  public int getSeat() {
    return seat;
  }

  public int getGuest() {
    return guest;
  }
}
