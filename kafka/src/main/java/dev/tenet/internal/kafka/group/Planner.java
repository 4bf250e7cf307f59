package dev.tenet.internal.kafka.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spreads the partitions evenly, and moves as few as it can. A partition is never taken from a live
 * holder: that is first told to let go, and only once the next owner has a warm copy. Safety does
 * not rest on this, but on fencing.
 */
final class Planner {
  private final int count;
  private final List<Wish> members;
  private final List<Wish> nodes;
  private final @Nullable Wish[] holders;
  private final @Nullable Wish[] targets;

  /** By member, how many partitions it is to own, and how many it is to hold in all. */
  private final Map<String, Integer> owned = new HashMap<>();

  private final Map<String, Integer> loads = new HashMap<>();

  private Planner(int count, Collection<Wish> wishes) {
    this.count = count;
    members = wishes.stream().sorted(Comparator.comparing(Wish::id)).toList();
    nodes = members.stream().filter(each -> each.borrows() < 0 && each.capacity() > 0).toList();
    holders = new Wish[count];
    targets = new Wish[count];
    // One that was thought dead may still claim what has since been given to another.
    Arrays.setAll(
        holders,
        p ->
            members.stream()
                .filter(each -> each.held().contains(p))
                .max(Comparator.comparingInt(Wish::generation))
                .orElse(null));
  }

  static Plan plan(int count, Collection<Wish> wishes) {
    return new Planner(count, wishes).plan();
  }

  private Plan plan() {
    chooseTargets();
    loads.putAll(owned);
    List<@Nullable Wish> owners =
        IntStream.range(0, count).<@Nullable Wish>mapToObj(this::owner).toList();
    List<List<String>> standbys = new ArrayList<>();
    boolean settled = true;
    for (int p = 0; p < count; p++) {
      Wish target = targets[p];
      Wish owner = owners.get(p);
      boolean moves = target != null && !target.equals(owner);
      standbys.add(new ArrayList<>(target != null && moves ? List.of(target.id()) : List.of()));
      if (owner != null && !owner.equals(target)) {
        loads.merge(owner.id(), 1, Integer::sum);
      }
      settled &= !moves;
    }
    chooseStandbys(owners, standbys);
    return new Plan(
        IntStream.range(0, count)
            .mapToObj(p -> new Plan.Seats(idOf(owners.get(p)), standbys.get(p)))
            .toList(),
        members.stream().collect(Collectors.toMap(Wish::id, Wish::name, (first, second) -> first)),
        settled);
  }

  private static @Nullable String idOf(@Nullable Wish member) {
    return member == null ? null : member.id();
  }

  private void chooseTargets() {
    int share = nodes.isEmpty() ? 0 : count / nodes.size();
    List<BiPredicate<Wish, Integer>> claims =
        List.of(
            (node, p) -> node.equals(holders[p]),
            (node, p) -> node.warm().contains(p),
            (node, p) -> node.following().contains(p),
            (node, p) -> true);
    claims =
        claims.stream().map(claim -> claim.and((node, p) -> !node.failing().contains(p))).toList();
    for (BiPredicate<Wish, Integer> claim : claims) {
      assign(claim, node -> owned(node) < share);
      assign(
          claim,
          node ->
              owned(node) == share
                  && nodes.stream().filter(each -> owned(each) > share).count()
                      < count % nodes.size());
    }
    // What a small node has no room for goes to the others.
    claims.forEach(claim -> assign(claim, node -> true));
    assign((node, p) -> true, node -> true);
  }

  private void assign(BiPredicate<Wish, Integer> claim, Predicate<Wish> hasRoom) {
    for (int partition = 0; partition < count; partition++) {
      int p = partition;
      if (targets[p] == null) {
        nodes.stream()
            .filter(
                node -> claim.test(node, p) && owned(node) < node.capacity() && hasRoom.test(node))
            .min(Comparator.comparingInt(this::owned))
            .ifPresent(
                node -> {
                  targets[p] = node;
                  owned.merge(node.id(), 1, Integer::sum);
                });
      }
    }
  }

  private int owned(Wish node) {
    return owned.getOrDefault(node.id(), 0);
  }

  private int load(Wish node) {
    return loads.getOrDefault(node.id(), 0);
  }

  private @Nullable Wish owner(int p) {
    Wish holder = holders[p];
    Wish target = targets[p];
    Wish visitor = members.stream().filter(each -> each.borrows() == p).findFirst().orElse(null);
    if (holder != null) {
      boolean isRelieved =
          visitor != null
              || (target != null && !target.equals(holder) && target.warm().contains(p));
      return holder.borrows() == p || !isRelieved ? holder : null;
    }
    if (visitor != null) {
      return visitor;
    }
    return target != null && target.warm().contains(p)
        ? target
        : nodes.stream()
            .filter(node -> node.warm().contains(p) && !node.failing().contains(p))
            .findFirst()
            .orElse(target);
  }

  private void chooseStandbys(List<@Nullable Wish> owners, List<List<String>> standbys) {
    int wanted = nodes.stream().mapToInt(Wish::standbys).max().orElse(0);
    int share = nodes.isEmpty() ? 0 : (count * (wanted + 1) + nodes.size() - 1) / nodes.size();
    List<BiPredicate<Wish, Integer>> claims =
        List.of((node, p) -> node.following().contains(p) && load(node) < share, (node, p) -> true);
    for (BiPredicate<Wish, Integer> claim : claims) {
      for (int partition = 0; partition < count; partition++) {
        int p = partition;
        List<String> chosen = standbys.get(p);
        // While a partition moves, its owner of the moment is a copy too.
        int others = owners.get(p) == null || !Objects.equals(owners.get(p), targets[p]) ? 1 : 0;
        nodes.stream()
            .filter(
                node ->
                    !node.equals(owners.get(p))
                        && !chosen.contains(node.id())
                        && load(node) < node.capacity()
                        && claim.test(node, p))
            .sorted(Comparator.comparingInt(this::load))
            .limit(Math.max(0, wanted + others - chosen.size()))
            .toList()
            .forEach(
                node -> {
                  chosen.add(node.id());
                  loads.merge(node.id(), 1, Integer::sum);
                });
      }
    }
  }
}
