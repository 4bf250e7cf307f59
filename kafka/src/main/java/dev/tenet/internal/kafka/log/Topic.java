package dev.tenet.internal.kafka.log;

import java.util.Locale;
import org.apache.kafka.common.TopicPartition;

/** The topics of one database. Each has all its partitions. */
public enum Topic {
  /**
   * The records of each partition, compacted. It is made last, and so says that the database
   * exists.
   */
  STATE,
  /** Commands from other partitions and from nodes. */
  COMMANDS,
  IN,
  OUT,
  DEAD,
  /** Requests for a partition's owner, and its answers. */
  CALLS,
  REPLIES;

  public String of(KafkaUrl url) {
    return url.name() + "." + name().toLowerCase(Locale.ROOT);
  }

  public TopicPartition of(KafkaUrl url, int partition) {
    return new TopicPartition(of(url), partition);
  }
}
