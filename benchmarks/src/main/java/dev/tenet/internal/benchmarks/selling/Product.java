package dev.tenet.internal.benchmarks.selling;

/** The price is in cents. */
public final class Product {
  private final int id;
  private final String category;
  private final long price;
  private final int stock;

  public Product(int id, String category, long price, int stock) {
    this.id = id;
    this.category = category;
    this.price = price;
    this.stock = stock;
  }

  public int getId() {
    return id;
  }

  public String getCategory() {
    return category;
  }

  public long getPrice() {
    return price;
  }

  public int getStock() {
    return stock;
  }
}
