package dev.tenet.internal.engine.session;

import dev.tenet.Partitions;
import dev.tenet.Schema;
import org.jspecify.annotations.Nullable;

/** A service that runs nodes of partitioned databases. */
public interface PartitionsProvider {
  /**
   * Null unless the storage of the settings is of its kind. Without a schema, the stored ones are
   * run.
   */
  @Nullable Partitions join(@Nullable Schema schema, Settings settings);
}
