package dev.tenet.internal.benchmarks.selling;

/** Its amount is 0 until it is priced. */
public final class Line {
  private final int purchase;
  private final int product;
  private final int quantity;
  private long amount;

  public Line(int purchase, int product, int quantity) {
    this.purchase = purchase;
    this.product = product;
    this.quantity = quantity;
  }

  public int getPurchase() {
    return purchase;
  }

  public int getProduct() {
    return product;
  }

  public int getQuantity() {
    return quantity;
  }

  public long getAmount() {
    return amount;
  }

  public void setAmount(long amount) {
    this.amount = amount;
  }
}
