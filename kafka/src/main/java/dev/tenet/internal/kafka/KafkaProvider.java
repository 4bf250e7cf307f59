package dev.tenet.internal.kafka;

import dev.tenet.Partitions;
import dev.tenet.Schema;
import dev.tenet.internal.engine.session.PartitionsProvider;
import dev.tenet.internal.engine.session.Settings;
import dev.tenet.internal.kafka.log.KafkaUrl;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.kafka.node.Node;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.StorageProvider;
import dev.tenet.internal.persistence.Terms;
import org.jspecify.annotations.Nullable;

/** Lets the engine find this module. */
public final class KafkaProvider implements StorageProvider, PartitionsProvider {
  @Override
  public @Nullable Storage at(String url) {
    return url.startsWith(KafkaUrl.SCHEME)
        ? new PartitionStorage(KafkaUrl.parse(url), Terms.DEFAULT)
        : null;
  }

  @Override
  public @Nullable Partitions join(@Nullable Schema schema, Settings settings) {
    return settings.storage() instanceof PartitionStorage storage
        ? Troubles.publicly(
            storage.url(), () -> Node.join(storage.url(), storage.terms(), schema, settings))
        : null;
  }
}
