package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Partitions;
import dev.tenet.Place;
import dev.tenet.Schema;
import dev.tenet.Tenet;
import dev.tenet.internal.servers.Kafka;
import dev.tenet.internal.servers.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Gives each test a name of its own, on one broker that ends with the JVM. */
abstract class OnKafka extends ClusterFixture {
  static final Path SAMPLE = Path.of("../sample-schemas/transfers/transfers.yaml");
  static final Schema TRANSFERS = Schema.load(SAMPLE);

  /** Kafka's clients say a great deal. The reference keeps the level. */
  private static final java.util.logging.Logger CLIENTS =
      java.util.logging.Logger.getLogger("org.apache.kafka");

  private static final AtomicInteger NAMES = new AtomicInteger();
  private static Kafka broker;
  private static int saslPort;

  final String name = "test" + NAMES.incrementAndGet();

  static {
    CLIENTS.setLevel(Level.SEVERE);
  }

  static synchronized Kafka broker() {
    try {
      if (broker == null) {
        saslPort = Ports.free();
        broker =
            Kafka.start(
                1,
                "log.cleaner.backoff.ms=100",
                "log.segment.delete.delay.ms=0",
                "listeners=<listeners>,SASL_PLAINTEXT://127.0.0.1:" + saslPort,
                "sasl.enabled.mechanisms=PLAIN",
                "listener.name.sasl_plaintext.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_ada=\"s3cret\";");
      }
      return broker;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized int saslPort() {
    var unused = broker();
    return saslPort;
  }

  String url() {
    return url(name);
  }

  String url(String database) {
    return broker().url() + database + "?heartbeat.interval.ms=50";
  }

  Partitions join(Tenet.Builder builder, String more) {
    return closedAtEnd(builder.place(Place.of(url() + more)).openPartitions());
  }

  Partitions join() {
    return join(Tenet.builder(TRANSFERS), "");
  }

  static long count(Partitions node, Partitions.Role role) {
    return node.status().partitions().stream()
        .filter(partition -> partition.role() == role)
        .count();
  }

  static Partitions.Command deposit(String account, int amount) {
    return Partitions.Command.of("Account", account, "deposit", Map.of("amount", amount))
        .creating();
  }

  static Partitions.Command pay(String payer, String ref, String payee, int amount) {
    return Partitions.Command.of(
        "Account", payer, "pay", Map.of("ref", ref, "payee", payee, "amount", amount));
  }

  /** The sum of a number over all partitions. */
  static long total(Partitions node, String expression) {
    return node.queryAll(expression, Map.of()).stream()
        .mapToLong(
            answer -> {
              assertThat(answer.error()).isNull();
              return ((Number) answer.value()).longValue();
            })
        .sum();
  }

  static Producer<String, String> producer(Kafka kafka) {
    return new KafkaProducer<>(
        Map.of("bootstrap.servers", kafka.addresses()),
        new StringSerializer(),
        new StringSerializer());
  }

  /** All that is committed in a topic. */
  static List<ConsumerRecord<String, String>> records(Kafka kafka, String topic) {
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                kafka.addresses(),
                "isolation.level",
                "read_committed",
                "fetch.max.wait.ms",
                10),
            new StringDeserializer(),
            new StringDeserializer())) {
      List<TopicPartition> all =
          consumer.partitionsFor(topic).stream()
              .map(each -> new TopicPartition(topic, each.partition()))
              .toList();
      consumer.assign(all);
      consumer.seekToBeginning(all);
      Map<TopicPartition, Long> ends = consumer.endOffsets(all);
      List<ConsumerRecord<String, String>> records = new ArrayList<>();
      while (all.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
        consumer.poll(Duration.ofMillis(20)).forEach(records::add);
      }
      return records;
    }
  }
}
