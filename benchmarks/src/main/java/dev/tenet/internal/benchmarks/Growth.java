package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.ObjectRef;
import dev.tenet.Session;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The same write in a small database and in a large one. Each write goes to any object at random,
 * and the result is checked against plain Java.
 */
final class Growth {
  static final Measure SIZE =
      measure(
          "size",
          "A line's quantity changed: 100,000 and 1M objects",
          Growth::quantity,
          100_000,
          1_000_000);
  static final Measure AGGREGATE =
      measure(
          "aggregate",
          "A line changed under sum, count and min: orders of 10 and 100,000 lines",
          Growth::aggregate,
          10,
          100_000);
  static final Measure BOOKING =
      measure(
          "booking",
          "A booking moved, 20 to a room: 100,000 and 1M objects",
          Growth::booking,
          100_000,
          1_000_000);
  static final Measure COUNT =
      measure(
          "count",
          "A write under a schema-level count: 100,000 and 1M objects",
          Growth::count,
          100_000,
          1_000_000);

  private static final int WRITES = 200_000;
  private static final int BOOKINGS_IN_A_ROOM = 20;

  private Growth() {}

  private static Measure measure(
      String name, String what, BiFunction<Integer, Integer, Sample> run, int small, int large) {
    return Measure.of(
        name,
        (results, report) -> report.growth(what, results),
        new Side("small", bench -> run.apply(bench.scaled(small), bench.scaled(WRITES))),
        new Side("large", bench -> run.apply(bench.scaled(large), bench.scaled(WRITES))));
  }

  /** A line has no key, so it is reached through its order. */
  private static Sample quantity(int objects, int writes) {
    int orders = Math.max(1, (objects - Shop.CUSTOMERS - Shop.PRODUCTS) / (1 + Shop.LINES));
    try (TenetShop shop = new TenetShop(null)) {
      Meter.repeat(0, orders, shop::place);
      long[] quantities = IntStream.range(0, orders).mapToLong(Shop::quantity).toArray();
      long untouched = Arrays.stream(quantities).sum() * (Shop.LINES - 1);
      Sample sample =
          Meter.steps(
              writes,
              writes,
              i -> {
                int order = Meter.pick(i, orders);
                long quantity = ++quantities[order];
                shop.session()
                    .write(
                        tx -> {
                          Set<?> lines =
                              requireNonNull(
                                  Databases.find(tx, "Order", order).get("lines", Set.class));
                          ((Entity) lines.iterator().next()).set("quantity", quantity);
                        });
              });
      Meter.check(
          "the quantity",
          untouched + Arrays.stream(quantities).sum(),
          Databases.ask(shop.session(), "sum(Line.quantity)"));
      Meter.check(
          "the balances' sum",
          Databases.ask(shop.session(), "sum(l.price * l.quantity for l in Line)"),
          Databases.ask(shop.session(), "sum(Customer.balance)"));
      return sample;
    }
  }

  private static Sample aggregate(int lines, int writes) {
    try (Session session = Databases.builder("basket").open()) {
      ObjectRef order = session.writeAndGet(tx -> tx.create("Order", Map.of()).ref());
      Databases.fill(
          session,
          lines,
          (tx, i) ->
              tx.create(
                  "Line", Map.of("number", i, "order", order, "quantity", 1, "price", i + 1)));
      long[] quantities = new long[lines];
      Arrays.fill(quantities, 1);
      Sample sample =
          Meter.steps(
              writes,
              writes,
              i -> {
                int line = Meter.pick(i, lines);
                quantities[line] = 1L + i % 97;
                session.write(
                    tx -> Databases.find(tx, "Line", line).set("quantity", quantities[line]));
              });
      var amounts =
          IntStream.range(0, lines).mapToLong(i -> quantities[i] * (i + 1)).summaryStatistics();
      Meter.check(
          "the aggregates",
          List.of(
              BigDecimal.valueOf(amounts.getSum()),
              Arrays.stream(quantities).filter(quantity -> quantity > 50).count(),
              BigDecimal.valueOf(amounts.getMin())),
          List.of(
              Databases.ask(session, "first(Order).total"),
              Databases.ask(session, "first(Order).large"),
              Databases.ask(session, "first(Order).smallest")));
      return sample;
    }
  }

  private static Sample booking(int bookings, int writes) {
    try (Session session = Databases.builder("bookings").open()) {
      long[] ends = IntStream.range(0, bookings).mapToLong(i -> start(i) + 1).toArray();
      Databases.fill(
          session,
          bookings,
          (tx, i) ->
              tx.create(
                  "Booking",
                  Map.of(
                      "number",
                      i,
                      "room",
                      "room-" + i / BOOKINGS_IN_A_ROOM,
                      "start",
                      start(i),
                      "end",
                      ends[i])));
      Sample sample =
          Meter.steps(
              writes / 2,
              writes / 2,
              i -> {
                int booking = Meter.pick(i, bookings);
                ends[booking] = start(booking) + 2 + i % 97;
                session.write(
                    tx -> Databases.find(tx, "Booking", booking).set("end", ends[booking]));
              });
      Meter.check(
          "the sum of the ends",
          Arrays.stream(ends).sum(),
          Databases.ask(session, "sum(Booking.end)"));
      Meter.check(
          "what refuses an overlap",
          "Booking.noOverlap",
          Databases.refusal(
              session, tx -> Databases.find(tx, "Booking", 0).set("end", start(1) + 1)));
      return sample;
    }
  }

  private static long start(int booking) {
    return booking % BOOKINGS_IN_A_ROOM * 100L;
  }

  private static Sample count(int doctors, int writes) {
    try (Session session = Databases.builder("duty").open()) {
      Databases.fill(session, doctors, (tx, i) -> tx.create("Doctor", Map.of("number", i)));
      BitSet off = new BitSet();
      Sample sample =
          Meter.steps(
              writes,
              writes,
              i -> {
                int doctor = 1 + Meter.pick(i, doctors - 1);
                off.flip(doctor);
                session.write(
                    tx -> Databases.find(tx, "Doctor", doctor).set("onCall", !off.get(doctor)));
              });
      Meter.check(
          "the count", (long) doctors - off.cardinality(), Databases.ask(session, "count(OnCall)"));
      return sample;
    }
  }
}
