package dev.tenet.internal.kafka.group;

import java.util.Set;

/**
 * What a member says when it joins the group.
 *
 * @param generation that of the last plan which it has seen
 * @param held the partitions that it has been given, and has not let go of
 * @param following those that it has in memory, or is loading
 * @param warm those of them that it could take over at once
 * @param failing those that keep failing there
 * @param capacity the most that it holds, as owner and standby together
 * @param borrows the partition that a visitor wants for itself, or -1 for a node
 */
public record Wish(
    String id,
    String name,
    int generation,
    Set<Integer> held,
    Set<Integer> following,
    Set<Integer> warm,
    Set<Integer> failing,
    int capacity,
    int standbys,
    int borrows) {
  public static Wish ofVisitor(int partition, boolean holds) {
    return new Wish(
        "",
        "",
        0,
        holds ? Set.of(partition) : Set.of(),
        Set.of(),
        Set.of(),
        Set.of(),
        0,
        0,
        partition);
  }

  Wish from(String member, String memberName, int seen) {
    return new Wish(
        member, memberName, seen, held, following, warm, failing, capacity, standbys, borrows);
  }
}
