package dev.tenet.internal.partitions;

import dev.tenet.Session;
import java.util.function.BooleanSupplier;

/**
 * Runs a kind of request where its partition is owned. It is found as a service, and must be
 * thread-safe.
 */
public interface PartitionService {
  String name();

  /**
   * One that waits should stop once {@code leaving} says that the partition is being handed over.
   */
  byte[] serve(Session partition, byte[] request, BooleanSupplier leaving);
}
