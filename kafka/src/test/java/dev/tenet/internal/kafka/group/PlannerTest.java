package dev.tenet.internal.kafka.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Plays the members: each does at once what it is told, but loads a partition only between two
 * plans.
 */
class PlannerTest {
  private final Map<String, Wish> members = new TreeMap<>();
  private int count = 12;
  private int generation;
  private int coldTakeovers;
  private int moves;

  private void add(String id, int capacity, int standbys) {
    members.put(
        id, new Wish(id, id, 0, Set.of(), Set.of(), Set.of(), Set.of(), capacity, standbys, -1));
  }

  private Plan step() {
    Plan plan = Planner.plan(count, members.values());
    generation++;
    for (Wish member : List.copyOf(members.values())) {
      Set<Integer> held = those(p -> member.id().equals(plan.partitions().get(p).owner()));
      Set<Integer> following =
          those(p -> held.contains(p) || plan.partitions().get(p).standbys().contains(member.id()));
      for (int p : held) {
        assertThat(
                member.held().contains(p)
                    || members.values().stream()
                        .noneMatch(
                            other -> other.generation() < generation && other.held().contains(p)))
            .as("partition %d is taken from nobody", p)
            .isTrue();
        moves += member.held().contains(p) ? 0 : 1;
        coldTakeovers += member.warm().contains(p) || member.borrows() >= 0 ? 0 : 1;
      }
      members.put(
          member.id(),
          new Wish(
              member.id(),
              member.id(),
              generation,
              held,
              following,
              following,
              member.failing(),
              member.capacity(),
              member.standbys(),
              member.borrows()));
    }
    return plan;
  }

  private Set<Integer> those(IntPredicate wanted) {
    return IntStream.range(0, count).filter(wanted).boxed().collect(Collectors.toSet());
  }

  private Plan settle() {
    coldTakeovers = 0;
    moves = 0;
    for (int plans = 0; plans < 6; plans++) {
      Plan plan = step();
      if (plan.settled()) {
        return plan;
      }
    }
    throw new AssertionError("it does not settle: " + members);
  }

  private List<Integer> owned() {
    return members.values().stream().map(member -> member.held().size()).toList();
  }

  @Test
  void aNodeThatJoinsGetsItsShareAndOnlyWhatItHasLoaded() {
    add("a", 99, 1);
    add("b", 99, 1);
    settle();
    add("c", 99, 1);

    Plan plan = settle();

    assertThat(owned()).containsOnly(4);
    assertThat(List.of(moves, coldTakeovers)).containsExactly(4, 0);
    assertThat(plan.partitions())
        .allMatch(
            seats -> seats.standbys().size() == 1 && !seats.standbys().contains(seats.owner()));
  }

  @Test
  void whateverComesAndGoesItSettlesEvenlyAndAStandbyTakesOver() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      members.clear();
      count = 1 + random.nextInt(20);
      add("first", 99, 1);
      settle();
      for (int change = 0; change < 12; change++) {
        if (members.size() > 1 && random.nextInt(3) == 0) {
          members.remove(List.copyOf(members.keySet()).get(random.nextInt(members.size())));
        } else {
          add("n" + random.nextLong(), 99, 1);
        }
        settle();
        assertThat(coldTakeovers).isZero();
        assertThat(owned().stream().mapToInt(n -> n).sum()).isEqualTo(count);
        assertThat(Collections.max(owned()) - Collections.min(owned())).isLessThanOrEqualTo(1);
        settle();
        assertThat(moves).as("moves with no change").isZero();
      }
    }
  }

  @Test
  void noNodeHoldsMoreThanItHasRoomFor() {
    add("a", 5, 1);
    assertThat(settle().partitions()).filteredOn(seats -> seats.owner() == null).hasSize(7);
    add("b", 2, 1);
    add("c", 8, 1);
    add("client", 0, 1);

    assertThat(settle().partitions()).noneMatch(seats -> seats.owner() == null);
    assertThat(members.values()).allMatch(member -> member.following().size() <= member.capacity());
  }

  @Test
  void aPartitionThatKeepsFailingOnOneNodeGoesToAnotherIfThereIsOne() {
    members.put("a", new Wish("a", "a", 0, Set.of(), Set.of(), Set.of(), Set.of(0, 1), 99, 0, -1));
    assertThat(settle().partitions()).allMatch(seats -> "a".equals(seats.owner()));
    add("b", 99, 0);

    assertThat(settle().partitions().subList(0, 2)).allMatch(seats -> "b".equals(seats.owner()));
  }

  @Test
  void aVisitorGetsItsPartitionOnceTheOwnerHasLetGo() {
    add("a", 99, 0);
    settle();
    members.put("v", Wish.ofVisitor(3, false).from("v", "v", 0));

    assertThat(
            Stream.generate(this::step)
                .limit(3)
                .map(plan -> plan.partitions().get(3).owner())
                .toList())
        .containsExactly(null, "v", "v");
    members.remove("v");
    assertThat(settle().partitions()).allMatch(seats -> "a".equals(seats.owner()));
  }

  @Test
  void theClaimOfANodeThatWasThoughtDeadGivesWay() {
    add("a", 99, 1);
    settle();
    Wish paused = members.remove("a");
    add("b", 99, 1);
    settle();

    assertThat(Planner.plan(count, List.of(paused, members.get("b"))).partitions())
        .noneMatch(seats -> "a".equals(seats.owner()));
  }
}
