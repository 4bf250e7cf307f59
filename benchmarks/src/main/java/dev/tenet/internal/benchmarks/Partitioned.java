package dev.tenet.internal.benchmarks;

import dev.tenet.Partitions;
import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.servers.Kafka;
import dev.tenet.kafka.KafkaDatabase;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Wallets in partitions, on one Kafka broker that shares the machine. */
final class Partitioned {
  static final Measure STREAM =
      Measure.of(
          "kafka",
          (results, report) -> {
            for (String side : List.of("4", "64")) {
              report.alone(
                  "Commands from an input topic, " + side + " partitions",
                  1e6 / results.micros(side),
                  "a second");
              report.alone(
                  "One command sent and answered, " + side + " partitions",
                  results.median(side, "send") / 1e3,
                  "ms");
            }
          },
          onKafka("4", (bench, kafka) -> stream(bench, kafka, 4)),
          onKafka("64", (bench, kafka) -> stream(bench, kafka, 64)));

  static final Measure NODES =
      Measure.of(
          "nodes",
          (results, report) -> {
            report.alone(
                "From a kill of a node to the next commit in its partition",
                results.median("kill", "seconds"),
                "s");
            report.alone(
                "3M wallets on three nodes, where one with that heap runs out: live heap of each",
                results.median("heap", "megabytes"),
                "MB");
          },
          onKafka("kill", Partitioned::kill),
          onKafka("heap", Partitioned::heap));

  private static final int WALLETS = 10_000;

  /** It is not scaled, since it has to outgrow the heap. */
  private static final int MANY_WALLETS = 3_000_000;

  private static final int SMALL_HEAP_MEGABYTES = 400;

  private interface Work {
    Sample run(Bench bench, Kafka kafka) throws IOException;
  }

  private Partitioned() {}

  private static Side onKafka(String name, Work work) {
    return new Side(
        name,
        bench -> {
          try (Kafka kafka = Kafka.start(bench.folder(), List.of("-Xmx1g"), 1)) {
            return work.run(bench, kafka);
          }
        });
  }

  private static Sample stream(Bench bench, Kafka kafka, int partitions) {
    String url = kafka.url() + "wallets";
    KafkaDatabase.of(url).create(partitions);
    try (Partitions node = Databases.builder("wallets").place(Place.of(url)).openPartitions();
        Producer<String, String> producer =
            new KafkaProducer<>(
                Map.of(
                    "bootstrap.servers", kafka.addresses(), "linger.ms", 20, "batch.size", 1 << 17),
                new StringSerializer(),
                new StringSerializer())) {
      int count = bench.scaled(500_000);
      deposit(node, producer, 0, count);
      Sample sample = Meter.each(count, () -> deposit(node, producer, count, 2 * count));
      Partitions.Command one =
          Partitions.Command.of("Wallet", "one", "deposit", Map.of("amount", 1)).creating();
      return sample.with(
          "send",
          Meter.steps(bench.scaled(300), bench.scaled(300), i -> node.send("one", one).join())
              .micros());
    }
  }

  /** Until the last of them is durable. The producer's own work is timed too. */
  private static void deposit(
      Partitions node, Producer<String, String> producer, int from, int to) {
    for (int i = from; i < to; i++) {
      String name = "w" + Meter.pick(i, WALLETS);
      var unused =
          producer.send(
              new ProducerRecord<>(
                  "wallets.in",
                  name,
                  "{\"class\":\"Wallet\",\"key\":\""
                      + name
                      + "\",\"create\":true,\"method\":\"deposit\",\"arguments\":{\"amount\":1}}"));
    }
    producer.flush();
    await(() -> total(node, "sum(Wallet.balance)") >= to);
    Meter.check("the sum of the deposits", (long) to, total(node, "sum(Wallet.balance)"));
  }

  private static long total(Partitions node, String expression) {
    return node.queryAll(expression, Map.of()).stream()
        .mapToLong(answer -> answer.value() instanceof Number number ? number.longValue() : 0)
        .sum();
  }

  private static void await(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      Meter.check("the end of a wait within five minutes", true, Meter.secondsSince(start) < 300);
      LockSupport.parkNanos(250_000_000);
    }
  }

  /** The wallets are spread evenly, whatever their names. */
  private static String fill(Kafka kafka, int partitions, int wallets) {
    String url = kafka.url() + "wallets";
    KafkaDatabase database = KafkaDatabase.of(url);
    database.create(partitions);
    for (int partition = 0; partition < partitions; partition++) {
      try (Session session =
          Databases.builder("wallets").place(database.partition(partition)).open()) {
        Databases.fill(
            session,
            wallets / partitions,
            (tx, i) -> tx.create("Wallet", Map.of("name", "w" + i, "balance", 1)));
      }
    }
    return url;
  }

  /** With the default settings. */
  private static Sample kill(Bench bench, Kafka kafka) throws IOException {
    String url = fill(kafka, 4, bench.scaled(400_000));
    try (Partitions node = Tenet.builder(Place.of(url)).openPartitions();
        NodeProcess other = new NodeProcess(url, 1_000)) {
      await(
          () ->
              node.status().partitions().stream()
                      .filter(
                          each -> each.role() == Partitions.Role.STANDBY && each.owner() != null)
                      .count()
                  == 2);
      String key =
          IntStream.iterate(0, i -> i + 1)
              .mapToObj(i -> "w" + i)
              .filter(
                  name ->
                      node.status().partitions().get(node.partitionOf(name)).role()
                          == Partitions.Role.STANDBY)
              .findFirst()
              .orElseThrow();
      Partitions.Command command =
          Partitions.Command.of("Wallet", key, "deposit", Map.of("amount", 1));
      node.send(key, command).join();
      long start = System.nanoTime();
      other.kill();
      node.send(key, command).join();
      return Sample.NONE.with("seconds", Meter.secondsSince(start));
    }
  }

  private static Sample heap(Bench bench, Kafka kafka) throws IOException {
    String url = fill(kafka, 12, MANY_WALLETS) + "?standbys=0&maxPartitions=";
    try (Partitions client = Tenet.builder(Place.of(url + 0)).openPartitions()) {
      try (NodeProcess alone = new NodeProcess(url + 12, SMALL_HEAP_MEGABYTES)) {
        await(() -> !alone.isAlive());
      }
      try (NodeProcess first = new NodeProcess(url + 4, SMALL_HEAP_MEGABYTES);
          NodeProcess second = new NodeProcess(url + 4, SMALL_HEAP_MEGABYTES);
          NodeProcess third = new NodeProcess(url + 4, SMALL_HEAP_MEGABYTES)) {
        await(() -> total(client, "sum(Wallet.balance)") == MANY_WALLETS);
        Meter.repeat(
            0,
            bench.scaled(100),
            i ->
                client
                    .send(
                        "w" + i,
                        Partitions.Command.of("Wallet", "w" + i, "deposit", Map.of("amount", 1)))
                    .join());
        return Sample.NONE.with(
            "megabytes",
            Math.max(first.liveHeapBytes(), Math.max(second.liveHeapBytes(), third.liveHeapBytes()))
                / 1e6);
      }
    }
  }
}
