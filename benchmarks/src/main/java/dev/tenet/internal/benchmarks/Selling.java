package dev.tenet.internal.benchmarks;

import dev.tenet.internal.benchmarks.selling.Customer;
import dev.tenet.internal.benchmarks.selling.Line;
import dev.tenet.internal.benchmarks.selling.Notice;
import dev.tenet.internal.benchmarks.selling.Product;
import dev.tenet.internal.benchmarks.selling.Promotion;
import dev.tenet.internal.benchmarks.selling.Purchase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** A batch of orders that rules price, check against credit and stock, and approve. */
final class Selling {
  static final Measure MEASURE =
      new SameRules("selling", 7, Selling::batch, Selling::totals)
          .measure("selling", "Orders among 100,000 facts, in DRL");

  private static final int REGIONS = 8;
  private static final int CATEGORIES = 20;
  private static final int LINES_OF_AN_ORDER = 3;

  private Selling() {}

  private static List<Object> batch(Bench bench) {
    SplittableRandom random = new SplittableRandom(1);
    int customers = bench.scaled(6_000);
    int products = bench.scaled(1_960);
    List<Object> facts = new ArrayList<>();
    for (int i = 0; i < REGIONS * CATEGORIES; i += 4) {
      int region = i / CATEGORIES;
      facts.add(
          new Promotion(
              "region " + region, "category " + (i + region) % CATEGORIES, 5 + random.nextInt(20)));
    }
    for (int id = 0; id < customers; id++) {
      facts.add(new Customer(id, "region " + id % REGIONS, random.nextLong(100_000, 500_000)));
    }
    for (int id = 0; id < products; id++) {
      long price = random.nextLong(100, 10_000);
      facts.add(new Product(id, "category " + id % CATEGORIES, price, random.nextInt(50, 400)));
    }
    for (int id = 0; id < bench.scaled(23_000); id++) {
      facts.add(new Purchase(id, random.nextInt(customers), "new"));
      for (int line = 0; line < LINES_OF_AN_ORDER; line++) {
        facts.add(new Line(id, random.nextInt(products), 1 + random.nextInt(5)));
      }
    }
    return facts;
  }

  /** Each figure is weighted by its id, so that one on the wrong fact shows. */
  private static String totals(List<Object> facts) {
    Map<String, Long> totals = new TreeMap<>();
    for (Object fact : facts) {
      if (fact instanceof Purchase order) {
        totals.merge(order.getStatus(), (order.getId() + 1) * order.getTotal(), Long::sum);
      } else if (fact instanceof Notice notice) {
        totals.merge(notice.getKind(), (notice.getSubject() + 1) * notice.getFigure(), Long::sum);
      } else if (fact instanceof Customer customer && customer.isPreferred()) {
        totals.merge("preferred", customer.getId() + 1L, Long::sum);
      }
    }
    Meter.check(
        "an order left open", false, totals.containsKey("new") || totals.containsKey("priced"));
    return totals.toString();
  }
}
