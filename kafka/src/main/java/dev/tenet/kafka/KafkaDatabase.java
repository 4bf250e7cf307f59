package dev.tenet.kafka;

import dev.tenet.Place;
import dev.tenet.internal.kafka.Backups;
import dev.tenet.internal.kafka.log.KafkaUrl;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.persistence.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Creates and copies a database on Kafka, and names its partitions. To serve it, give {@code
 * Place.of(url)} to a builder, and call {@link dev.tenet.Tenet.Builder#openPartitions}. Trouble
 * with the brokers is a {@link dev.tenet.StorageException}.
 */
public final class KafkaDatabase {
  private final KafkaUrl url;

  private KafkaDatabase(KafkaUrl url) {
    this.url = url;
  }

  /**
   * The one at a URL such as {@code kafka://host:9092/shop}. Nothing is connected to yet.
   *
   * @throws IllegalArgumentException if the URL is wrong
   */
  public static KafkaDatabase of(String url) {
    return new KafkaDatabase(KafkaUrl.parse(url));
  }

  /** Whether a text is a URL of this kind, right or wrong. */
  public static boolean isUrl(String text) {
    return text.startsWith(KafkaUrl.SCHEME);
  }

  /** Whether a directory holds what {@link #backup} writes. */
  public static boolean isBackup(Path directory) {
    return Backups.isAt(directory);
  }

  /**
   * Makes its topics, unless they are there with this number of partitions. A partition gets its
   * schema from the first session or node that has one.
   *
   * @param partitions from 1 to 1,024, and fixed for good
   */
  public void create(int partitions) {
    withTopics(topics -> topics.create(partitions));
  }

  /** How many it has, or 0 if it does not exist. */
  public int partitions() {
    return withTopics(Topics::partitions);
  }

  /** The number of the partition that a key belongs to. */
  public int partitionOf(String partitionKey) {
    return Topics.partitionOf(partitionKey, withTopics(Topics::requirePartitions));
  }

  /**
   * One partition, as a database of its own. A read-only session there has a copy of it as it was
   * at opening. Any other borrows it from its owner, and its requests and streams wait until that
   * session closes.
   */
  public Place partition(int number) {
    return Place.of(url.ofPartition(number));
  }

  /**
   * Copies one consistent cut of all partitions into a missing or empty directory, while nodes go
   * on. It has the commands that are on their way, and the places in the input topic.
   *
   * @return the directory of each partition, which is an ordinary database
   */
  public List<Path> backup(Path target) {
    return withTopics(topics -> new Backups(topics).write(target));
  }

  /** Makes this database, which must not exist, of such a backup. */
  public void restore(Path backup) {
    withTopics(topics -> new Backups(topics).restore(backup));
  }

  private <T> T withTopics(Function<Topics, T> work) {
    return Troubles.publicly(
        url,
        () -> {
          try (Topics topics = new Topics(url, Terms.DEFAULT.patience())) {
            return work.apply(topics);
          }
        });
  }

  /** Its brokers and name, without any setting. */
  @Override
  public String toString() {
    return url.toString();
  }
}
