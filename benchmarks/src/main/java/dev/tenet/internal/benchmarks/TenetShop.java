package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.Place;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The shop as Tenet's orders schema. */
final class TenetShop implements Shop {
  private final Session session;

  TenetShop(@Nullable Path directory) {
    this(
        directory == null
            ? Databases.builder("orders")
            : Databases.builder("orders").directory(directory),
        true);
  }

  /** Fills it, unless another instance has. */
  static TenetShop at(Place place) {
    return new TenetShop(Databases.builder("orders").place(place), !place.holdsDatabase());
  }

  private TenetShop(Tenet.Builder builder, boolean isNew) {
    session = builder.open();
    if (isNew) {
      fill();
    }
  }

  private void fill() {
    Databases.fill(
        session,
        CUSTOMERS,
        (tx, i) ->
            tx.create(
                "Customer",
                Map.of(
                    "name",
                    NAMES.get(i),
                    "creditLimit",
                    BigDecimal.valueOf(CREDIT_LIMIT_CENTS, 2))));
    Databases.fill(
        session,
        PRODUCTS,
        (tx, i) ->
            tx.create(
                "Product",
                Map.of("sku", SKUS.get(i), "price", BigDecimal.valueOf(Shop.priceCents(i), 2))));
  }

  Session session() {
    return session;
  }

  @Override
  public boolean place(int order, long quantity) {
    try {
      session.write(tx -> create(tx, order, quantity));
      return true;
    } catch (RefusedException refused) {
      return false;
    }
  }

  private static void create(Transaction tx, int number, long quantity) {
    Entity order =
        tx.create(
            "Order",
            Map.of(
                "number",
                (long) number,
                "customer",
                Databases.find(tx, "Customer", Shop.customer(number))));
    for (int line = 0; line < LINES; line++) {
      tx.create(
          "Line",
          Map.of(
              "order",
              order,
              "product",
              Databases.find(tx, "Product", Shop.sku(number, line)),
              "quantity",
              quantity));
    }
  }

  @Override
  public void warmUp(int count) {
    Meter.repeat(
        0,
        count,
        order -> {
          var unused = session.writeAsync(tx -> create(tx, order, Shop.quantity(order)));
        });
    session.settle();
  }

  @Override
  public Map<String, Long> balances() {
    return session.read(
        tx ->
            tx.all("Customer").stream()
                .collect(
                    Collectors.toMap(
                        customer -> requireNonNull(customer.get("name", String.class)),
                        customer ->
                            requireNonNull(customer.get("balance", BigDecimal.class))
                                .movePointRight(2)
                                .longValueExact())));
  }

  @Override
  public void close() {
    session.close();
  }
}
