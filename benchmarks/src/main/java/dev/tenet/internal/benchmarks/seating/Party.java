package dev.tenet.internal.benchmarks.seating;

/** Where the search stands. */
public final class Party {
  private final int seats;
  private String stage;
  private int plans;

  public Party(int seats, String stage) {
    this.seats = seats;
    this.stage = stage;
  }

  public int getSeats() {
    return seats;
  }

  public String getStage() {
    return stage;
  }

  public void setStage(String stage) {
    this.stage = stage;
  }

  public int getPlans() {
    return plans;
  }

  public void setPlans(int plans) {
    this.plans = plans;
  }
}
