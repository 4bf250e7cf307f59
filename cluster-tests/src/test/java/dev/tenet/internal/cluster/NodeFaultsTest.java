package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.servers.Kafka;
import dev.tenet.kafka.KafkaDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code tenet serve} processes that run the sample of transfers, from an input topic and from
 * keyed requests. The build kills one of two nodes, on one broker. {@code -Dtenet.long=true}
 * strikes three nodes and three brokers 100 times, and {@code -Dtenet.faults=N} so often.
 */
class NodeFaultsTest extends OnKafka {
  private static final int FAULTS =
      Integer.getInteger("tenet.faults", Boolean.getBoolean("tenet.long") ? 100 : 0);
  private static final int SESSION_MILLIS = FAULTS > 0 ? 3_000 : 1_500;
  private static final int PARTITIONS = FAULTS > 0 ? 6 : 2;
  private static final int ACCOUNTS = 24;
  private static final int OPENING_BALANCE = 1_000;

  private enum Fault {
    KILL_NODE,
    PAUSE_NODE,
    STOP_NODE,
    KILL_BROKER,
    PAUSE_BROKER
  }

  private final long seed = Long.getLong("tenet.seed", 1);
  private final List<ServeProcess> nodes = new ArrayList<>();
  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private final AtomicLong deposited = new AtomicLong();
  private final Map<String, Long> counts = new ConcurrentSkipListMap<>();
  private final AtomicBoolean over = new AtomicBoolean();
  private Kafka kafka;

  @Test
  void noAcknowledgedCommitIsLostOrRepeatedAndTheMoneyAddsUp(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
    startAll(folder);
    List<CompletableFuture<Integer>> clients =
        IntStream.range(0, 5)
            .mapToObj(
                client ->
                    inBackground(
                        () ->
                            client == 0
                                ? produce()
                                : request(client, new Random(seed * 100 + client))))
            .toList();
    Random random = new Random(seed);
    Map<Fault, Integer> struck = new TreeMap<>();
    try {
      for (int i = 0; i < Math.max(1, FAULTS); i++) {
        awaitProgress(clients);
        Fault fault = Fault.values()[i < 5 ? i : random.nextInt(5)];
        strike(fault, random.nextInt(nodes.size()), random.nextInt(2 * SESSION_MILLIS));
        struck.merge(fault, 1, Integer::sum);
      }
      awaitProgress(clients);
    } finally {
      over.set(true);
    }
    clients.forEach(client -> client.orTimeout(3, TimeUnit.MINUTES).join());
    audit();
    System.out.println(
        "Survived "
            + struck
            + ", with "
            + acknowledged.size()
            + " transfers and "
            + deposited
            + " deposits: "
            + counts);
  }

  private void startAll(Path folder) throws IOException {
    kafka =
        FAULTS > 0
            ? closedAtEnd(
                Kafka.start(
                    3, "broker.session.timeout.ms=3000", "broker.heartbeat.interval.ms=500"))
            : broker();
    String url = kafka.url() + name + "?session.timeout.ms=" + SESSION_MILLIS;
    KafkaDatabase database = KafkaDatabase.of(url);
    database.create(PARTITIONS);
    for (int partition = 0; partition < PARTITIONS; partition++) {
      try (Session session = Tenet.builder(TRANSFERS).place(database.partition(partition)).open()) {
        for (int i = 0; i < ACCOUNTS; i++) {
          if (Topics.partitionOf("a" + i, PARTITIONS) == partition) {
            run(
                session,
                "create Account(name = 'a%d', balance = %d)".formatted(i, OPENING_BALANCE));
          }
        }
      }
    }
    for (int i = 0; i < (FAULTS > 0 ? 3 : 2); i++) {
      nodes.add(closedAtEnd(new ServeProcess(folder.resolve("node" + i + ".log"), "--db", url)));
    }
  }

  /** One record at a time, so that each is known to be in the topic once. */
  private int produce() {
    try (Producer<String, String> producer = producer(kafka)) {
      while (!over.get()) {
        String account = "a" + deposited.get() % ACCOUNTS;
        producer
            .send(
                new ProducerRecord<>(
                    name + ".in",
                    account,
                    "{\"class\": \"Account\", \"key\": \""
                        + account
                        + "\", \"method\": \"deposit\", \"arguments\": {\"amount\": 1}}"))
            .get();
        deposited.incrementAndGet();
        LockSupport.parkNanos(200_000_000);
      }
      return 0;
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private int request(int client, Random random) {
    for (int i = 0; !over.get(); i++) {
      String ref = client + "-" + i;
      String payer = "a" + random.nextInt(ACCOUNTS);
      String payee =
          FAULTS > 0 && random.nextInt(10) == 0 ? "nobody" : "a" + random.nextInt(ACCOUNTS);
      String statements =
          "Account['%s'].pay('%s', '%s', %d)".formatted(payer, ref, payee, 1 + random.nextInt(50));
      ServeProcess.Answer answer;
      do {
        answer =
            nodes
                .get(random.nextInt(nodes.size()))
                .exec(ref, statements, "Tenet-Partition-Key", payer);
        counts.merge(
            "writes answered " + answer.status() + (answer.replayed() ? ", replayed" : ""),
            1L,
            Long::sum);
        assertThat(
                answer.status() == 500 && answer.body().has("outcomeUnknown") ? 0 : answer.status())
            .as("%s", answer)
            .isIn(0, 200, 409, 503);
        LockSupport.parkNanos(FAULTS > 0 ? 200_000_000 : 20_000_000);
      } while (answer.status() != 200 && answer.status() != 409);
      if (answer.status() == 200) {
        acknowledged.add(ref);
        ServeProcess.Answer read =
            nodes
                .get(random.nextInt(nodes.size()))
                .query("Transfer['" + ref + "'] != null", "Tenet-Partition-Key", payer);
        assertThat(read.status() != 200 || read.body().get("value").asBoolean())
            .as("a read sees " + ref)
            .isTrue();
      } else {
        assertThat(answer.body().path("rule").asText())
            .as("%s", answer)
            .isEqualTo("Account.covered");
      }
    }
    return client;
  }

  private void awaitProgress(List<CompletableFuture<Integer>> clients) {
    awaitLong(
        "each node owns a partition",
        () ->
            nodes.stream()
                .allMatch(
                    node ->
                        node.isHealthy() && node.get("/health").body().path("owned").asInt() > 0));
    int goal = acknowledged.size() + 10;
    awaitLong(
        "writes go on",
        () -> {
          clients.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
          return acknowledged.size() >= goal;
        });
  }

  /** It asks seldom, since the machine is busy. */
  private static void awaitLong(String what, BooleanSupplier condition) {
    await(what, Duration.ofMinutes(3), Duration.ofMillis(200), condition);
  }

  private void strike(Fault fault, int victim, int millis) throws IOException {
    ServeProcess node = nodes.get(victim);
    switch (fault) {
      case KILL_NODE -> {
        node.kill();
        node.start();
      }
      case STOP_NODE -> {
        node.stop();
        node.start();
      }
      case PAUSE_NODE -> pause(node.process(), millis);
      case PAUSE_BROKER -> pause(kafka.process(victim), millis);
      case KILL_BROKER -> {
        kafka.kill(victim);
        kafka.restart(victim);
      }
    }
  }

  /** The sum of a number over all partitions, or -1 if one does not answer. */
  private long total(String expression) {
    JsonNode results =
        nodes.get(0).query(expression, "Tenet-Partition", "all").body().path("partitions");
    List<JsonNode> values = results.findValues("value");
    return values.size() < PARTITIONS ? -1 : values.stream().mapToLong(JsonNode::asLong).sum();
  }

  private void audit() {
    long money = (long) ACCOUNTS * OPENING_BALANCE + deposited.get();
    awaitLong(
        "all has settled",
        () ->
            total("count(t for t in Transfer if t.state == 'sent')") == 0
                && total("sum(Account.balance)") >= money);
    awaitLong("all is reported", () -> records(kafka, name + ".out").size() >= acknowledged.size());

    assertThat(total("sum(Account.balance)")).isEqualTo(money);
    assertThat(total("count(Transfer)")).isEqualTo(acknowledged.size());
    assertThat(
            total(
                "count(t for t in Transfer if t.recalls > 1 or (t.payee == 'nobody' and t.recalls != 1))"))
        .isZero();
    long refunded = total("count(t for t in Transfer if t.state == 'refunded')");
    assertThat(refunded).isEqualTo(total("count(t for t in Transfer if t.payee == 'nobody')"));
    assertThat(records(kafka, name + ".dead"))
        .as("only the credits for nobody")
        .hasSize((int) refunded);
    assertThat(
            records(kafka, name + ".out").stream()
                .map(record -> record.value().replaceFirst(".*\"ref\":\"([^\"]*)\".*", "$1"))
                .sorted()
                .toList())
        .isEqualTo(acknowledged.stream().sorted().toList());
    counts.put("timeouts", total("sum(Transfer.recalls)"));
  }
}
