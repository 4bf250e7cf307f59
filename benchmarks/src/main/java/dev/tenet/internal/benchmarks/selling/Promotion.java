package dev.tenet.internal.benchmarks.selling;

/** A reduction for one category in one region. */
public final class Promotion {
  private final String region;
  private final String category;
  private final int percent;

  public Promotion(String region, String category, int percent) {
    this.region = region;
    this.category = category;
    this.percent = percent;
  }

  public String getRegion() {
    return region;
  }

  public String getCategory() {
    return category;
  }

  public int getPercent() {
    return percent;
  }
}
