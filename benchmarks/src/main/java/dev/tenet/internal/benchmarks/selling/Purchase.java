package dev.tenet.internal.benchmarks.selling;

/** A customer's order. */
public final class Purchase {
  private final int id;
  private final int customer;
  private String status;
  private long total;

  public Purchase(int id, int customer, String status) {
    this.id = id;
    this.customer = customer;
    this.status = status;
  }

  public int getId() {
    return id;
  }

  public int getCustomer() {
    return customer;
  }

  public String getStatus() {
    return status;
  }

  public void setStatus(String status) {
    this.status = status;
  }

  public long getTotal() {
    return total;
  }

  public void setTotal(long total) {
    this.total = total;
  }
}
