package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.drl.compile.Reading;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Finds the facts whose conditions have read a changed attribute without Drools knowing, as {@code
 * dept.head.wage} reads a wage.
 */
final class FarReads {
  private record FarRead(String rule, ClassDef root, List<List<Field>> linksBack) {}

  private final ObjectTable objects;
  private final Map<String, List<FarRead>> byLastName = new HashMap<>();

  FarReads(List<Reading> readings, ObjectTable objects) {
    this.objects = objects;
    SchemaModel schema = objects.plan().schema();
    for (Reading reading : readings) {
      if (!reading.seenByDrools()) {
        List<String> path = reading.path();
        List<List<Field>> links = new ArrayList<>();
        // A cast may choose among subclasses, so each field of the name counts.
        path.subList(0, path.size() - 1)
            .forEach(
                name ->
                    links.add(
                        0,
                        schema.fields().stream()
                            .filter(
                                field -> field.name().equals(name) && field.type().holdsObjects())
                            .toList()));
        links.forEach(step -> step.forEach(objects.referrers()::keep));
        byLastName
            .computeIfAbsent(path.get(path.size() - 1), name -> new ArrayList<>())
            .add(
                new FarRead(
                    reading.rule(), requireNonNull(schema.classNamed(reading.className())), links));
      }
    }
  }

  /** Gives each such fact with the name of its rule. */
  void readersOf(Instance changed, Field field, BiConsumer<Instance, String> found) {
    for (FarRead read : byLastName.getOrDefault(field.name(), List.of())) {
      Set<Instance> reached = Set.of(changed);
      for (List<Field> links : read.linksBack()) {
        Set<Instance> holders = new LinkedHashSet<>();
        reached.forEach(
            target -> links.forEach(link -> objects.holders(link, target, holders::add)));
        reached = holders;
      }
      reached.stream()
          .filter(object -> object.exists() && object.type().isA(read.root()))
          .forEach(object -> found.accept(object, read.rule()));
    }
  }
}
