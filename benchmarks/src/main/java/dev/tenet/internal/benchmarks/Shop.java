package dev.tenet.internal.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A database of orders. Every shop is given the same customers, products and orders. */
interface Shop extends AutoCloseable {
  int CUSTOMERS = 10_000;
  int PRODUCTS = 10_000;
  int LINES = 3;
  long CREDIT_LIMIT_CENTS = 1_000_000_000;
  List<String> NAMES = IntStream.range(0, CUSTOMERS).mapToObj(i -> "customer-" + i).toList();
  List<String> SKUS = IntStream.range(0, PRODUCTS).mapToObj(i -> "sku-" + i).toList();

  static long priceCents(int product) {
    return 100L + product;
  }

  static String customer(int order) {
    return NAMES.get(Meter.pick(order, CUSTOMERS));
  }

  static String sku(int order, int line) {
    return SKUS.get(Meter.pick(-1L - (long) order * LINES - line, PRODUCTS));
  }

  /** Places an order in one transaction, from any thread. False if a rule refuses it. */
  boolean place(int order, long quantity);

  default void place(int order) {
    Meter.check("the acceptance of an order", true, place(order, quantity(order)));
  }

  static long quantity(int order) {
    return 1L + order % 5;
  }

  /** Places the orders numbered below {@code count} without waiting for the disk. */
  void warmUp(int count);

  /** In cents, by customer's name. */
  Map<String, Long> balances();

  /** Tries to break both rules, and then sums up every balance. */
  default String answer() {
    List<Boolean> accepted = List.of(place(-1, 0), place(-2, CREDIT_LIMIT_CENTS));
    Map<String, Long> balances = new TreeMap<>(balances());
    return accepted
        + ", "
        + balances.values().stream().mapToLong(Long::longValue).sum()
        + " cents, digest "
        + balances.toString().hashCode();
  }

  @Override
  void close();
}
