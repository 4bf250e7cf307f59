package dev.tenet;

import java.util.List;

/**
 * How a query found its objects.
 *
 * @param parts in the order in which each first ran
 */
public record QueryPlan(List<Part> parts) {
  /**
   * One step, such as a scan, a search of an index or a sort.
   *
   * @param description meant for people; its wording may change
   * @param objectsRead over all its runs
   */
  public record Part(String description, long runs, long objectsRead) {}

  /** How many objects it read in all. One that it read twice counts twice. */
  public long objectsRead() {
    return parts.stream().mapToLong(Part::objectsRead).sum();
  }
}
