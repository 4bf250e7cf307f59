package dev.tenet.internal.benchmarks;

import dev.tenet.Place;
import dev.tenet.internal.servers.Postgres;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Orders on PostgreSQL: as Tenet's log, and as tables with triggers. */
final class SharedOrders {
  static final Measure THROUGHPUT =
      Measure.of(
          "postgres",
          (results, report) -> {
            report.beside(
                "An order on PostgreSQL, 32 writers on one instance",
                "µs",
                results.micros("one"),
                "triggers there",
                results.micros("triggers"));
            report.beside(
                "The same, spread over three instances",
                "µs",
                results.micros("three"),
                "triggers there",
                results.micros("triggers"));
          },
          onPostgres("one", (bench, url) -> alone(bench, TenetShop.at(Place.of(url)))),
          onPostgres("three", SharedOrders::spread),
          onPostgres(
              "triggers",
              (bench, url) -> alone(bench, new PostgresShop(url, SharedOrders.WRITERS))));

  static final Measure LATENCY =
      Measure.of(
          "instances",
          (results, report) -> {
            report.alone(
                "On PostgreSQL, one writer's order", results.median("calls", "write"), "µs");
            report.alone(
                "The same when the turn must come from another instance",
                results.median("calls", "turn"),
                "µs");
            report.alone("A read that asks the server", results.median("calls", "read"), "µs");
            report.alone(
                "From a kill of the writer to the next commit",
                results.median("stops", "kill"),
                "ms");
            report.alone(
                "The slowest write while another instance stops cleanly",
                results.median("stops", "stop"),
                "ms");
          },
          onPostgres("calls", SharedOrders::calls),
          onPostgres("stops", SharedOrders::stops));

  private static final int WRITERS = 32;
  private static final int WARM_UP = 150_000;
  private static final int TIMED = 60_000;

  private interface Work {
    Sample run(Bench bench, String url) throws IOException, SQLException;
  }

  private SharedOrders() {}

  private static Side onPostgres(String name, Work work) {
    return new Side(
        name,
        bench -> {
          try (Postgres server = bench.startPostgres()) {
            return work.run(bench, server.url() + "?user=" + Postgres.USER);
          }
        });
  }

  private static Sample alone(Bench bench, Shop shop) {
    try (shop) {
      int first = bench.scaled(WARM_UP);
      int count = bench.scaled(TIMED);
      shop.warmUp(first / 2);
      Meter.share(WRITERS, first / 2, first, shop::place);
      return Meter.each(count, () -> Meter.share(WRITERS, first, first + count, shop::place))
          .answering(shop.answer());
    }
  }

  private static Sample spread(Bench bench, String url) throws IOException {
    try (Shop shop = TenetShop.at(Place.of(url));
        ShopProcess second = new ShopProcess(url);
        ShopProcess third = new ShopProcess(url)) {
      int first = bench.scaled(WARM_UP);
      int count = bench.scaled(TIMED);
      share(shop, List.of(second, third), 0, first);
      return Meter.each(count, () -> share(shop, List.of(second, third), first, first + count))
          .answering(shop.answer());
    }
  }

  /** Each instance places a third. */
  private static void share(Shop shop, List<ShopProcess> others, int from, int to) {
    int third = (to - from) / 3;
    int writers = (WRITERS + 1) / 3;
    others.get(0).begin(writers, from, from + third);
    others.get(1).begin(writers, from + third, from + 2 * third);
    Meter.share(WRITERS - 2 * writers, from + 2 * third, to, shop::place);
    others.forEach(ShopProcess::awaitEnd);
  }

  private static Sample calls(Bench bench, String url) {
    try (TenetShop shop = TenetShop.at(Place.of(url))) {
      int count = bench.scaled(20_000);
      double write = Meter.steps(count, count, shop::place).micros();
      try (Shop other = TenetShop.at(Place.of(url))) {
        Sample turn =
            Meter.steps(
                count / 10, count / 10, i -> (i % 2 == 0 ? shop : other).place(2 * count + i));
        Sample read =
            Meter.steps(
                count,
                count,
                i -> shop.session().read(tx -> tx.find("Customer", Shop.customer(i)).isPresent()));
        return Sample.NONE
            .with("write", write)
            .with("turn", turn.micros())
            .with("read", read.micros());
      }
    }
  }

  /** With the default settings. */
  private static Sample stops(Bench bench, String url) throws IOException {
    try (Shop shop = TenetShop.at(Place.of(url));
        ShopProcess killed = new ShopProcess(url);
        ShopProcess stopped = new ShopProcess(url)) {
      int count = bench.scaled(2_000);
      Meter.repeat(0, count, shop::place);
      stopped.begin(1, count, 2 * count);
      stopped.awaitEnd();
      stopped.stop();
      double slowest = 0;
      int order = 3 * count;
      do {
        long start = System.nanoTime();
        shop.place(order++);
        slowest = Math.max(slowest, Meter.secondsSince(start));
      } while (stopped.isAlive());
      killed.begin(1, 2 * count, 3 * count);
      killed.awaitEnd();
      long start = System.nanoTime();
      killed.kill();
      shop.place(order);
      return Sample.NONE.with("kill", Meter.secondsSince(start) * 1e3).with("stop", slowest * 1e3);
    }
  }
}
