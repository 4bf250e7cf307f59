package dev.tenet.internal.kafka.group;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What every member is told.
 *
 * @param names by the id of each member
 * @param settled false if a partition is to move once its next owner has loaded it
 */
public record Plan(List<Seats> partitions, Map<String, String> names, boolean settled) {
  /**
   * The members that have one partition. There is no owner while it is being handed over, or if no
   * node has room.
   */
  public record Seats(@Nullable String owner, List<String> standbys) {}
}
