package dev.tenet.internal.kafka.node;

import dev.tenet.Schema;
import dev.tenet.internal.engine.session.Schemas;
import dev.tenet.internal.engine.session.Settings;
import dev.tenet.internal.kafka.log.KafkaUrl;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.partitions.PartitionService;
import dev.tenet.internal.persistence.Terms;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What all the partitions of one node share. */
record Site(
    Topics topics,
    int partitions,
    Terms terms,
    @Nullable Schema wanted,
    Settings settings,
    Schemas schemas,
    Post post,
    Map<String, PartitionService> services,
    Executor calls) {
  KafkaUrl url() {
    return topics.url();
  }
}
