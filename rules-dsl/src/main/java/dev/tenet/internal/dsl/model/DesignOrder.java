package dev.tenet.internal.dsl.model;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.DesignScene.Place;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders the design entries of a scene by what they read.
 *
 * @param <O> what stands for an object
 */
public final class DesignOrder<O> {
  /** An entry of one object, in its place in the plan. */
  public record Planned<O>(O object, Design.Step step) {}

  private final class Vertex {
    final Place<O> place;
    final DesignEntry entry;
    final DesignReads<O> source;
    final List<DesignReads<O>> conditions;
    final Set<Vertex> needs = new LinkedHashSet<>();
    final Set<Vertex> neededBy = new HashSet<>();
    Set<Vertex> dependents = Set.of();
    int level;

    Vertex(DesignScene<O> scene, O object, DesignEntry entry) {
      this.place = new Place<>(object, entry.field());
      this.entry = entry;
      this.source = new DesignReads<>(scene, object, entry, entry.source().expressions());
      this.conditions =
          entry.conditions().stream()
              .map(
                  each ->
                      new DesignReads<>(scene, object, entry, List.of(each.check().condition())))
              .toList();
    }

    Stream<Place<O>> inConditions(Function<DesignReads<O>, Set<Place<O>>> kind) {
      return conditions.stream().map(kind).flatMap(Set::stream).filter(p -> !p.equals(place));
    }

    Stream<Place<O>> ownInConditions() {
      return inConditions(DesignReads::certain).filter(p -> p.object().equals(place.object()));
    }

    Stream<Place<O>> onObjects() {
      return Stream.concat(source.onObjects().stream(), inConditions(DesignReads::onObjects));
    }

    void need(Vertex other) {
      needs.add(other);
      other.neededBy.add(this);
    }
  }

  private final Map<Place<O>, Vertex> vertices = new LinkedHashMap<>();
  private final boolean alone;

  public DesignOrder(DesignScene<O> scene) {
    alone = scene.objects().size() == 1;
    for (O object : scene.objects()) {
      for (DesignEntry entry : requireNonNull(scene.classOf(object).design()).entries().values()) {
        Vertex vertex = new Vertex(scene, object, entry);
        vertices.put(vertex.place, vertex);
      }
    }
    for (Vertex vertex : vertices.values()) {
      // Among several objects, a condition can wait for the end instead of closing a cycle.
      Stream.concat(
              vertex.source.certain().stream(), alone ? vertex.ownInConditions() : Stream.empty())
          .map(this::at)
          .forEach(vertex::need);
    }
  }

  /** Entries that each need the next, ending with the first again. Empty if there is an order. */
  public List<Place<O>> cycle() {
    for (Vertex start : vertices.values()) {
      Map<Vertex, Vertex> before = reach(start, each -> each.needs);
      if (before.containsKey(start)) {
        Deque<Place<O>> places = new ArrayDeque<>(List.of(start.place));
        Vertex at = start;
        do {
          at = requireNonNull(before.get(at));
          places.addFirst(at.place);
        } while (!at.equals(start));
        return List.copyOf(places);
      }
    }
    return List.of();
  }

  /** There must be no {@link #cycle}. */
  public List<Planned<O>> plan() {
    if (!alone) {
      // Sources go before other objects' conditions: only a condition is still right when late.
      needUnlessCyclic(Vertex::ownInConditions);
      needUnlessCyclic(vertex -> vertex.source.onObjects().stream());
      needUnlessCyclic(vertex -> vertex.inConditions(DesignReads::certain));
    }
    // A read on an unknown object counts too, unless it would close a cycle: it is then most likely
    // of another object.
    needUnlessCyclic(Vertex::onObjects);
    vertices.values().forEach(vertex -> vertex.dependents = dependents(vertex));
    vertices.values().stream()
        .sorted(Comparator.comparingInt(vertex -> -vertex.dependents.size()))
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
    Set<Place<O>> exposed =
        order.stream()
            .flatMap(vertex -> Stream.concat(Stream.of(vertex.source), vertex.conditions.stream()))
            .flatMap(reads -> reads.onObjects().stream())
            .collect(Collectors.toSet());
    return order.stream()
        .map(
            vertex ->
                new Planned<>(
                    vertex.place.object(), step(vertex, order, exposed.contains(vertex.place))))
        .toList();
  }

  private void needUnlessCyclic(Function<Vertex, Stream<Place<O>>> reads) {
    for (Vertex vertex : vertices.values()) {
      Set<Vertex> dependents = dependents(vertex);
      reads
          .apply(vertex)
          .map(this::at)
          .filter(other -> !other.equals(vertex) && !dependents.contains(other))
          .forEach(vertex::need);
    }
  }

  private Design.Step step(Vertex vertex, List<Vertex> order, boolean exposed) {
    Set<Vertex> inputs =
        reach(
                vertex,
                each ->
                    each.needs.stream()
                        .filter(
                            need ->
                                each.source.certain().contains(need.place)
                                    || each.source.onObjects().contains(need.place))
                        .toList())
            .keySet();
    return new Design.Step(
        vertex.entry,
        places(order, inputs::contains),
        places(order, vertex.dependents::contains),
        exposed,
        Set.copyOf(
            places(
                vertex.conditions,
                reads ->
                    Stream.concat(reads.certain().stream(), reads.onObjects().stream())
                        .map(this::at)
                        .anyMatch(
                            other -> !other.equals(vertex) && !vertex.needs.contains(other)))));
  }

  private static <T> List<Integer> places(List<T> items, Predicate<T> wanted) {
    return IntStream.range(0, items.size()).filter(i -> wanted.test(items.get(i))).boxed().toList();
  }

  private Vertex at(Place<O> place) {
    return requireNonNull(vertices.get(place));
  }

  private Set<Vertex> dependents(Vertex vertex) {
    return reach(vertex, each -> each.neededBy).keySet();
  }

  /** All that one or more edges lead to, each with the vertex before it on a shortest way. */
  private Map<Vertex, Vertex> reach(Vertex start, Function<Vertex, Collection<Vertex>> edges) {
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
}
