package dev.tenet.internal.kafka.log;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.partitions.Forwarder;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Wait;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** Makes a database's topics and clients, and asks the brokers about them. It is thread-safe. */
public final class Topics implements AutoCloseable {
  /** A little more than the longest request or answer. */
  private static final int MOST_RECORD_BYTES = Forwarder.MOST_BYTES + (1 << 18);

  /** Erased bytes stay for up to so many compaction lags. */
  private static final int LAGS_UNTIL_COMPACTION = 6;

  private static final String WEEK = String.valueOf(Duration.ofDays(7).toMillis());
  private static final String HOUR = String.valueOf(Duration.ofHours(1).toMillis());

  private final KafkaUrl url;
  private final Duration patience;
  private final Admin admin;

  public Topics(KafkaUrl url, Duration patience) {
    this.url = url;
    this.patience = patience;
    int millis = (int) patience.toMillis();
    admin =
        Admin.create(
            url.client(
                Map.of(),
                Map.of(
                    "default.api.timeout.ms",
                    millis,
                    "request.timeout.ms",
                    Math.min(millis, 5_000))));
  }

  public KafkaUrl url() {
    return url;
  }

  public Duration patience() {
    return patience;
  }

  public static int partitionOf(String key, int partitions) {
    return Utils.toPositive(Utils.murmur2(key.getBytes(StandardCharsets.UTF_8))) % partitions;
  }

  /** 0 if the database does not exist. */
  public int partitions() {
    return partitions(Topic.STATE);
  }

  public int partitions(Topic topic) {
    try {
      return requireNonNull(
              await(admin.describeTopics(List.of(topic.of(url))).allTopicNames())
                  .get(topic.of(url)))
          .partitions()
          .size();
    } catch (UnknownTopicOrPartitionException e) {
      return 0;
    }
  }

  public int requirePartitions() {
    int partitions = partitions();
    if (partitions == 0) {
      throw new StoreException(
          "There is no database at "
              + url
              + ". Create one with 'tenet apply SCHEMA --db URL --partitions N'.");
    }
    return partitions;
  }

  /** Topics that are there already stay as they are. */
  public int create(int partitions) {
    if (partitions < 1 || partitions > KafkaUrl.MOST_PARTITIONS) {
      throw new IllegalArgumentException(
          "a database has 1 to " + KafkaUrl.MOST_PARTITIONS + " partitions, and not " + partitions);
    }
    List<Topic> missing = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      int found = partitions(topic);
      if (found != 0 && found != partitions) {
        throw new StoreException(
            "The topic %s has %d partitions, and not %d. The number of a database's partitions is fixed."
                .formatted(topic.of(url), found, partitions));
      }
      missing.addAll(found == 0 ? List.of(topic) : List.of());
    }
    int replicas =
        url.replicas() > 0
            ? url.replicas()
            : Math.min(3, await(admin.describeCluster().nodes()).size());
    boolean lacksState = missing.remove(Topic.STATE);
    create(missing, partitions, replicas);
    create(lacksState ? List.of(Topic.STATE) : List.of(), partitions, replicas);
    requireRoomForRecords();
    return partitions;
  }

  /** A record that a topic turns down would fail every commit that tries to send it. */
  public void requireRoomForRecords() {
    for (Topic topic : EnumSet.complementOf(EnumSet.of(Topic.IN))) {
      if (setting(topic, "max.message.bytes") < MOST_RECORD_BYTES) {
        throw new StoreException(
            "The topic %s needs a max.message.bytes of at least %d."
                .formatted(topic.of(url), MOST_RECORD_BYTES));
      }
    }
  }

  private void create(List<Topic> topics, int partitions, int replicas) {
    try {
      await(
          admin
              .createTopics(
                  topics.stream()
                      .map(
                          topic ->
                              new NewTopic(topic.of(url), partitions, (short) replicas)
                                  .configs(config(topic, replicas)))
                      .toList())
              .all());
    } catch (TopicExistsException another) {
      // Two have created it at once.
    }
    // The brokers hear of a topic a little after its maker.
    Wait wait = new Wait(patience);
    while (!topics.stream().allMatch(topic -> isKnown(topic, partitions)) && !wait.isOver()) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  private boolean isKnown(Topic topic, int partitions) {
    return partitions(topic) == partitions;
  }

  private Map<String, String> config(Topic topic, int replicas) {
    Map<String, String> config = new HashMap<>();
    config.put("min.insync.replicas", String.valueOf(replicas >= 3 ? 2 : 1));
    config.put("unclean.leader.election.enable", "false");
    if (topic != Topic.IN) {
      config.put("max.message.bytes", String.valueOf(MOST_RECORD_BYTES));
    }
    long lag = url.compactionLag().toMillis();
    config.putAll(
        switch (topic) {
          case STATE ->
              Map.of(
                  "cleanup.policy", "compact",
                  "segment.bytes", String.valueOf(128 << 20),
                  "min.compaction.lag.ms", String.valueOf(lag),
                  "max.compaction.lag.ms", String.valueOf(LAGS_UNTIL_COMPACTION * lag),
                  "delete.retention.ms", WEEK);
          case COMMANDS ->
              Map.of("cleanup.policy", "delete", "retention.ms", WEEK, "retention.bytes", "-1");
          case CALLS, REPLIES ->
              Map.of("cleanup.policy", "delete", "retention.ms", HOUR, "segment.ms", HOUR);
          case IN, OUT, DEAD -> Map.<String, String>of();
        });
    return config;
  }

  /** As the topic has it. */
  public Duration compactionLag() {
    return Duration.ofMillis(setting(Topic.STATE, "min.compaction.lag.ms"));
  }

  /** A broker hears of a new topic a little after its maker. */
  private long setting(Topic topic, String name) {
    ConfigResource which = new ConfigResource(ConfigResource.Type.TOPIC, topic.of(url));
    for (Wait wait = new Wait(patience.dividedBy(4)); ; new Wait(Duration.ofMillis(20)).pass()) {
      try {
        return Long.parseLong(
            requireNonNull(await(admin.describeConfigs(List.of(which)).all()).get(which))
                .get(name)
                .value());
      } catch (UnknownTopicOrPartitionException e) {
        if (wait.isOver()) {
          throw new StoreException("The topic " + topic.of(url) + " is missing.");
        }
      }
    }
  }

  /** Past every transaction that has been acknowledged, even if its end is not marked yet. */
  public long end(Topic topic, int partition) {
    return end(topic, partition, IsolationLevel.READ_UNCOMMITTED);
  }

  /** With {@code READ_COMMITTED}, it is before any transaction that is open. */
  long end(Topic topic, int partition, IsolationLevel level) {
    TopicPartition which = topic.of(url, partition);
    return await(
            admin
                .listOffsets(Map.of(which, OffsetSpec.latest()), new ListOffsetsOptions(level))
                .partitionResult(which))
        .offset();
  }

  /** Does not wait. */
  public void ping(Runnable answered) {
    var unused =
        admin
            .describeCluster(new DescribeClusterOptions().timeoutMs(5_000))
            .clusterId()
            .toCompletionStage()
            .thenRun(answered);
  }

  public String group() {
    return "tenet." + url.name();
  }

  public boolean hasNodes() {
    try {
      return !requireNonNull(
              await(admin.describeConsumerGroups(List.of(group())).all()).get(group()))
          .members()
          .isEmpty();
    } catch (GroupIdNotFoundException never) {
      return false;
    }
  }

  /** One that sees only committed records, and is in no group unless the settings say so. */
  public Consumer<byte[], byte[]> consumer(Map<String, ?> defaults, Map<String, ?> fixed) {
    Map<String, Object> usual =
        new HashMap<>(
            Map.of(
                "request.timeout.ms",
                5_000,
                "default.api.timeout.ms",
                (int) patience.toMillis(),
                "max.partition.fetch.bytes",
                1 << 18));
    usual.putAll(defaults);
    Map<String, Object> needed =
        new HashMap<>(
            Map.of(
                "isolation.level",
                "read_committed",
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false,
                "group.protocol",
                "classic",
                "auto.offset.reset",
                "earliest"));
    needed.putAll(fixed);
    return new KafkaConsumer<>(
        url.client(usual, needed), new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  public Consumer<byte[], byte[]> consumer() {
    return consumer(Map.of(), Map.of());
  }

  /** With a partition, it is that partition's transactional one. */
  public Producer<byte[], byte[]> producer(OptionalInt partition) {
    Map<String, Object> fixed =
        new HashMap<>(
            Map.of(
                "acks", "all", "enable.idempotence", true, "max.request.size", MOST_RECORD_BYTES));
    partition.ifPresent(number -> fixed.put("transactional.id", group() + "." + number));
    return new KafkaProducer<>(
        url.client(
            Map.of(
                // A commit sends at once whatever has gathered.
                "linger.ms",
                partition.isPresent() ? 20 : 0,
                "batch.size",
                64 << 10,
                "retry.backoff.ms",
                2,
                "retry.backoff.max.ms",
                200,
                "request.timeout.ms",
                5_000,
                "max.block.ms",
                patience.toMillis()),
            fixed),
        new ByteArraySerializer(),
        new ByteArraySerializer());
  }

  private static <T> T await(KafkaFuture<T> future) {
    try {
      return future.toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
