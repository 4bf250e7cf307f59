package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.source.Problems;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders the design entries of one class by what they read. */
final class DesignPlanner {
  private static final class Vertex {
    final DesignEntry entry;
    final DesignReads source;
    final List<DesignReads> conditions;
    final Set<Vertex> needs = new LinkedHashSet<>();
    int level;

    Vertex(DesignEntry entry, Function<List<Expr>, DesignReads> reads) {
      this.entry = entry;
      this.source = reads.apply(entry.source().expressions());
      this.conditions =
          entry.conditions().stream()
              .map(each -> reads.apply(List.of(each.check().condition())))
              .toList();
    }

    Stream<DesignReads> reads() {
      return Stream.concat(Stream.of(source), conditions.stream());
    }
  }

  private final Problems problems;
  private final Map<Field, Vertex> vertices = new LinkedHashMap<>();

  DesignPlanner(ClassDef type, Design design, Problems problems) {
    this.problems = problems;
    design
        .entries()
        .values()
        .forEach(
            entry ->
                vertices.put(
                    entry.field(),
                    new Vertex(entry, code -> new DesignReads(type, design, entry.self(), code))));
  }

  List<Design.Step> plan() {
    for (Vertex vertex : vertices.values()) {
      vertex.needs.addAll(of(vertex.source.certain));
      vertex.conditions.forEach(
          reads ->
              of(reads.certain).stream()
                  .filter(other -> other != vertex)
                  .forEach(vertex.needs::add));
    }
    for (Vertex vertex : vertices.values()) {
      if (reach(vertex, each -> each.needs).containsKey(vertex)) {
        reportCycle(vertex);
        return List.of();
      }
    }
    // A read on an unknown object counts too, unless it would close a cycle: it is then most likely
    // of another object.
    for (Vertex vertex : vertices.values()) {
      for (Vertex other : vertex.reads().flatMap(reads -> of(reads.onObjects).stream()).toList()) {
        if (other != vertex && !reach(other, each -> each.needs).containsKey(vertex)) {
          vertex.needs.add(other);
        }
      }
    }
    Map<Vertex, Set<Vertex>> allNeeds = new HashMap<>();
    vertices
        .values()
        .forEach(vertex -> allNeeds.put(vertex, reach(vertex, each -> each.needs).keySet()));
    vertices.values().stream()
        .sorted(Comparator.comparingInt(vertex -> requireNonNull(allNeeds.get(vertex)).size()))
        .forEachOrdered(
            vertex ->
                vertex.level =
                    1 + vertex.needs.stream().mapToInt(need -> need.level).max().orElse(0));
    List<Vertex> order =
        vertices.values().stream()
            .sorted(
                Comparator.<Vertex>comparingInt(vertex -> vertex.level)
                    .thenComparingInt(vertex -> vertex.needs.size()))
            .toList();
    return order.stream().map(vertex -> step(vertex, order, allNeeds)).toList();
  }

  private Design.Step step(Vertex vertex, List<Vertex> order, Map<Vertex, Set<Vertex>> allNeeds) {
    Set<Vertex> inputs =
        reach(
                vertex,
                each ->
                    each.needs.stream()
                        .filter(
                            need ->
                                each.source.certain.contains(need.entry.field())
                                    || each.source.onObjects.contains(need.entry.field()))
                        .toList())
            .keySet();
    return new Design.Step(
        vertex.entry,
        places(order, inputs::contains),
        places(order, other -> requireNonNull(allNeeds.get(other)).contains(vertex)),
        order.stream()
            .flatMap(Vertex::reads)
            .anyMatch(reads -> reads.onObjects.contains(vertex.entry.field())),
        Set.copyOf(
            places(
                vertex.conditions,
                reads ->
                    of(reads.onObjects).stream()
                        .anyMatch(other -> other != vertex && !vertex.needs.contains(other)))));
  }

  private static <T> List<Integer> places(List<T> items, Predicate<T> wanted) {
    return IntStream.range(0, items.size()).filter(i -> wanted.test(items.get(i))).boxed().toList();
  }

  private List<Vertex> of(Set<Field> fields) {
    return fields.stream().map(field -> requireNonNull(vertices.get(field))).toList();
  }

  /** All that one or more edges lead to, each with the vertex before it on a shortest way. */
  private static Map<Vertex, Vertex> reach(
      Vertex start, Function<Vertex, Collection<Vertex>> edges) {
    Map<Vertex, Vertex> before = new HashMap<>();
    Deque<Vertex> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Vertex from = open.poll();
      for (Vertex to : edges.apply(from)) {
        if (before.putIfAbsent(to, from) == null) {
          open.add(to);
        }
      }
    }
    return before;
  }

  private void reportCycle(Vertex start) {
    Map<Vertex, Vertex> before = reach(start, each -> each.needs);
    Deque<String> names = new ArrayDeque<>(List.of(start.entry.name()));
    Vertex at = start;
    do {
      at = requireNonNull(before.get(at));
      names.addFirst(at.entry.name());
    } while (at != start);
    problems.add(
        start.entry.span(),
        "the design entry '"
            + start.entry.name()
            + "' depends on itself, in the cycle "
            + String.join(" -> ", names),
        "put a condition on the last entry that it reads, and let its advice move the others");
  }
}
