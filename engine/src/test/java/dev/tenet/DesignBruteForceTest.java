package dev.tenet;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Compares {@code solve} with a model that lists every combination of a small random design, and
 * finds those that advice can reach as a fixed point. Half of the designs are spread over two
 * objects.
 */
class DesignBruteForceTest {
  private static final int DESIGNS = Boolean.getBoolean("tenet.long") ? 20_000 : 400;
  private static final int PER_SCHEMA = 100;

  private record Move(int entry, int direction) {}

  /**
   * {@code (value + factor * other) % modulus != 0}, or else {@code value + factor * other >=
   * bound}.
   */
  private record Condition(int other, int factor, int modulus, int bound, List<Move> advice) {
    boolean holds(int value, int[] values) {
      int sum = value + (other < 0 ? 0 : factor * values[other]);
      return modulus > 0 ? sum % modulus != 0 : sum >= bound;
    }
  }

  /**
   * Its candidates are {@code offsets}, each added to the value of {@code base} if there is one.
   */
  private record Entry(
      String source,
      int base,
      List<Integer> offsets,
      int start,
      List<Move> up,
      List<Move> down,
      List<Condition> conditions) {
    Set<Integer> reads() {
      return Stream.concat(Stream.of(base), conditions.stream().map(Condition::other))
          .filter(i -> i >= 0)
          .collect(Collectors.toSet());
    }
  }

  @Test
  void everyAnswerMeetsAllConditionsAndAFailureMeansThatAdviceReachesNone() {
    int solved = 0;
    for (int first = 0; first < DESIGNS; first += PER_SCHEMA) {
      List<Model> models = IntStream.range(first, first + PER_SCHEMA).mapToObj(Model::new).toList();
      try (Session session =
          Tenet.builder(
                  Schema.parse(
                      "schema: random\nclasses:\n"
                          + models.stream().map(Model::yaml).collect(joining())))
              .open()) {
        for (Model model : models) {
          solved += agrees(model, session) ? 1 : 0;
        }
      }
    }
    assertThat(solved).as("both outcomes are common").isBetween(DESIGNS / 5, DESIGNS * 4 / 5);
  }

  private static boolean agrees(Model model, Session session) {
    Set<List<Integer>> reachable = model.reachableSolutions();
    List<Integer> found = new ArrayList<>();
    try {
      session.write(
          tx -> {
            Entity object = tx.create(model.name, Map.of());
            Entity part = tx.create(model.name + "Part", Map.of());
            object.set("part", part);
            tx.execute("solve x", Map.of("x", object));
            IntStream.range(0, model.entries.size())
                .forEach(
                    i ->
                        found.add(
                            (i < model.inPart ? part : object)
                                .get("e" + i, Long.class)
                                .intValue()));
          });
    } catch (RefusedException refused) {
      assertThat(refused.rule()).isEqualTo(model.name + ".design");
      assertThat(refused.reason()).containsPattern("blocked by (Seed\\d+Part#\\d+\\.)?e");
      assertThat(reachable).as(model.yaml()).isEmpty();
      return false;
    }
    assertThat(reachable).as(model.yaml()).contains(found);
    return true;
  }

  private static final class Model {
    final String name;
    final List<Entry> entries = new ArrayList<>();

    /** How many of the first entries are on a related object. */
    final int inPart;

    private final Random random;
    private final int size;
    private final List<Integer> declared;
    private final boolean throughDerived;

    Model(int seed) {
      name = "Seed" + seed;
      random = new Random(new Random(seed).nextLong());
      size = 2 + random.nextInt(4);
      throughDerived = random.nextBoolean();
      IntStream.range(0, size).forEach(i -> entries.add(entry(i)));
      declared = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      Collections.shuffle(declared, random);
      inPart = random.nextBoolean() ? 0 : 1 + random.nextInt(size - 1);
      declared.sort(Comparator.comparing(i -> i < inPart));
    }

    private Entry entry(int index) {
      int base = random.nextInt(index + 1) - 1;
      String source =
          List.of("generate", "retrieve", "calculate").get(random.nextInt(base < 0 ? 2 : 3));
      int count = source.equals("calculate") ? 1 : 2 + random.nextInt(3);
      List<Integer> offsets =
          IntStream.range(0, count)
              .mapToObj(i -> source.equals("generate") ? 2 * i : random.nextInt(7))
              .toList();
      List<Condition> conditions =
          Stream.generate(
                  () ->
                      new Condition(
                          random.nextInt(index + 1) - 1,
                          random.nextInt(3) - 1,
                          random.nextBoolean() ? 0 : 2 + random.nextInt(2),
                          random.nextInt(6),
                          moves(index + 1)))
              .limit(random.nextInt(3))
              .toList();
      return new Entry(
          source,
          base,
          offsets,
          source.equals("generate") ? random.nextInt(count) : 0,
          moves(index),
          moves(index),
          conditions);
    }

    private List<Move> moves(int among) {
      return Stream.generate(() -> new Move(random.nextInt(among), random.nextInt(3) == 0 ? -1 : 1))
          .limit(among == 0 ? 0 : 1 + random.nextInt(3))
          .toList();
    }

    String yaml() {
      return yaml(name, "part: " + name + "Part", declared.subList(0, size - inPart))
          + yaml(name + "Part", "spare: int", declared.subList(size - inPart, size));
    }

    private String yaml(String type, String attribute, List<Integer> own) {
      return "  %s:\n    attributes: {%s}\n    derived: {%s}\n    design: {%s}\n"
          .formatted(
              type,
              Stream.concat(Stream.of(attribute), own.stream().map(i -> "e" + i + ": int"))
                  .collect(joining(", ")),
              own.stream().map(i -> "d" + i + ": e" + i).collect(joining(", ")),
              own.stream().map(this::yaml).collect(joining(", ")));
    }

    private String yaml(int index) {
      Entry entry = entries.get(index);
      List<String> values =
          entry.offsets().stream()
              .map(offset -> read(index, entry.base()) + " + " + offset)
              .toList();
      String source =
          switch (entry.source()) {
            case "generate" ->
                "{from: %s, to: %s, step: 2, start: %s}"
                    .formatted(
                        values.get(0), values.get(values.size() - 1), values.get(entry.start()));
            case "retrieve" -> "'" + values + "'";
            default ->
                values.get(0)
                    + ", increase: "
                    + text(index, entry.up())
                    + ", decrease: "
                    + text(index, entry.down());
          };
      // The part joins only if a move names it, which the random ones may not.
      Stream<String> join =
          index == size - 1 && inPart > 0
              ? Stream.of("{check: true, advice: increase part.e0}")
              : Stream.empty();
      return "e%d: {%s: %s, conditions: %s}"
          .formatted(
              index,
              entry.source(),
              source,
              Stream.concat(
                      join,
                      entry.conditions().stream()
                          .map(
                              c ->
                                  "{check: '(value + %d * %s) %s', advice: %s}"
                                      .formatted(
                                          c.factor(),
                                          read(index, c.other()),
                                          c.modulus() > 0
                                              ? "% " + c.modulus() + " != 0"
                                              : ">= " + c.bound(),
                                          text(index, c.advice()))))
                  .toList());
    }

    private List<String> text(int from, List<Move> moves) {
      return moves.stream()
          .map(
              move ->
                  (move.direction() > 0 ? "increase " : "decrease ")
                      + path(from, move.entry())
                      + "e"
                      + move.entry())
          .toList();
    }

    private String read(int from, int entry) {
      return entry < 0 ? "0" : path(from, entry) + (throughDerived ? "d" : "e") + entry;
    }

    private String path(int from, int to) {
      return from >= inPart && to < inPart ? "part." : "";
    }

    Set<List<Integer>> reachableSolutions() {
      Set<List<Integer>> reached =
          new HashSet<>(Set.of(entries.stream().map(Entry::start).toList()));
      List<List<Integer>> all = allCombinations();
      boolean grew = true;
      while (grew) {
        grew = false;
        for (List<Integer> combination : all) {
          Optional<Condition> failing =
              reached.contains(combination) ? firstFailing(combination) : Optional.empty();
          grew |=
              failing.isPresent()
                  && reached.addAll(
                      failing.get().advice().stream()
                          .flatMap(move -> after(combination, move))
                          .toList());
        }
      }
      return reached.stream()
          .filter(each -> firstFailing(each).isEmpty())
          .map(each -> IntStream.of(values(each)).boxed().toList())
          .collect(Collectors.toSet());
    }

    private List<List<Integer>> allCombinations() {
      List<List<Integer>> all = List.of(List.of());
      for (Entry entry : entries) {
        all =
            all.stream()
                .flatMap(
                    head ->
                        IntStream.range(0, entry.offsets().size())
                            .mapToObj(i -> Stream.concat(head.stream(), Stream.of(i)).toList()))
                .toList();
      }
      return all;
    }

    private int[] values(List<Integer> combination) {
      int[] values = new int[size];
      for (int i = 0; i < size; i++) {
        Entry entry = entries.get(i);
        values[i] =
            (entry.base() < 0 ? 0 : values[entry.base()]) + entry.offsets().get(combination.get(i));
      }
      return values;
    }

    private Optional<Condition> firstFailing(List<Integer> combination) {
      int[] values = values(combination);
      return declared.stream()
          .sorted(
              Comparator.comparingInt(this::level)
                  .thenComparingInt(i -> entries.get(i).reads().size()))
          .flatMap(
              i ->
                  entries.get(i).conditions().stream()
                      .filter(condition -> !condition.holds(values[i], values)))
          .findFirst();
    }

    private int level(int entry) {
      return 1 + entries.get(entry).reads().stream().mapToInt(this::level).max().orElse(0);
    }

    private boolean dependsOn(int entry, int other) {
      return entries.get(entry).reads().stream()
          .anyMatch(read -> read == other || dependsOn(read, other));
    }

    private Stream<List<Integer>> after(List<Integer> combination, Move move) {
      Entry entry = entries.get(move.entry());
      if (entry.source().equals("calculate")) {
        return (move.direction() > 0 ? entry.up() : entry.down())
            .stream().flatMap(standIn -> after(combination, standIn));
      }
      int position = combination.get(move.entry()) + move.direction();
      return position < 0 || position >= entry.offsets().size()
          ? Stream.empty()
          : Stream.of(
              IntStream.range(0, size)
                  .mapToObj(
                      i ->
                          i == move.entry()
                              ? position
                              : dependsOn(i, move.entry())
                                  ? entries.get(i).start()
                                  : combination.get(i))
                  .toList());
    }
  }
}
