package dev.tenet.internal.cli.command;

import dev.tenet.Place;
import dev.tenet.kafka.KafkaDatabase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Picks one partition of a database on Kafka. */
public final class PartitionOptions {
  @Option(
      names = "--partition-key",
      paramLabel = "KEY",
      description = "On Kafka, use the partition of this key.")
  @Nullable String key;

  @Option(
      names = "--partition",
      paramLabel = "N",
      description = "On Kafka, use the partition with this number.")
  @Nullable Integer number;

  boolean isGiven() {
    return key != null || number != null;
  }

  public Place in(Target target) {
    KafkaDatabase kafka = target.kafka();
    if (kafka == null) {
      if (isGiven()) {
        throw Trouble.badInput(
            target + " has no partitions, so leave out --partition-key and --partition");
      }
      return target.place();
    }
    if (key != null && number == null && !key.isEmpty()) {
      return kafka.partition(kafka.partitionOf(key));
    }
    int count = kafka.partitions();
    if (count == 0) {
      throw Trouble.badInput(
          "there is no database at "
              + target
              + "; create one with 'tenet apply SCHEMA --db "
              + target
              + " --partitions N'");
    }
    if (key != null || number == null || number < 0 || number >= count) {
      throw Trouble.badInput(
          target
              + " has partitions; give either --partition-key KEY, or --partition N from 0 to "
              + (count - 1));
    }
    return kafka.partition(number);
  }
}
