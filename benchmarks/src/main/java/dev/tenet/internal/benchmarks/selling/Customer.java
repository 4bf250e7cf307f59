package dev.tenet.internal.benchmarks.selling;

/** Amounts are in cents. */
public final class Customer {
  private final int id;
  private final String region;
  private final long creditLimit;
  private boolean preferred;

  public Customer(int id, String region, long creditLimit) {
    this.id = id;
    this.region = region;
    this.creditLimit = creditLimit;
  }

  public int getId() {
    return id;
  }

  public String getRegion() {
    return region;
  }

  public long getCreditLimit() {
    return creditLimit;
  }

  public boolean isPreferred() {
    return preferred;
  }

  public void setPreferred(boolean preferred) {
    this.preferred = preferred;
  }
}
