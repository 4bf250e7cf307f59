package dev.tenet.internal.benchmarks.seating;

/** A row of guests up to a seat, which is one longer than the plan that it comes from. */
public final class Plan {
  private final int id;
  private final int parent;
  private final int seat;
  private final int guest;
  private boolean copied;

  public Plan(int id, int parent, int seat, int guest, boolean copied) {
    this.id = id;
    this.parent = parent;
    this.seat = seat;
    this.guest = guest;
    this.copied = copied;
  }

  public int getId() {
    return id;
  }

  public int getParent() {
    return parent;
  }

  public int getSeat() {
    return seat;
  }

  public int getGuest() {
    return guest;
  }

  public boolean isCopied() {
    return copied;
  }

  public void setCopied(boolean copied) {
    this.copied = copied;
  }
}
