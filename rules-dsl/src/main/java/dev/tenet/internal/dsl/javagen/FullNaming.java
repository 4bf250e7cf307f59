package dev.tenet.internal.dsl.javagen;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/**
 * The names that the full style adds. Those of types differ by more than case, since they become
 * the names of files.
 */
final class FullNaming {
  /** A record can have no component with one of these names. */
  private static final Set<String> OF_OBJECT =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  final JavaNaming plain;
  final String messages;
  final String rules;
  final String functions;
  final String builderMethod;
  final String snapshotMethod;
  final String refMethod;
  final String deleteMethod;
  final String forgetMethod;
  final String objectId;
  final String className;

  private final Set<String> topLevel = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<StructType, String> records = new LinkedHashMap<>();
  private final Map<String, String> components = new HashMap<>();

  FullNaming(SchemaModel schema, Map<String, StructType> emitted) {
    plain = new JavaNaming(schema, topLevel);
    String stem = plain.support().replaceFirst("Types_*$", "");
    messages = JavaNaming.claim(stem + "Messages", topLevel);
    rules = JavaNaming.claim(stem + "Rules", topLevel);
    functions = JavaNaming.claim(stem + "Functions", topLevel);
    builderMethod = plain.ownMethod("builder");
    snapshotMethod = plain.ownMethod("snapshot");
    refMethod = plain.ownMethod("ref");
    deleteMethod = plain.ownMethod("delete");
    forgetMethod = plain.ownMethod("forget");

    List<Property> properties = schema.declared(Property.class);
    List<String> names = properties.stream().map(Property::name).distinct().toList();
    List<String> all =
        components(
            Stream.concat(names.stream(), Stream.of("objectId", "className")).toList(), Set.of());
    for (int i = 0; i < names.size(); i++) {
      components.put(names.get(i), all.get(i));
    }
    objectId = all.get(names.size());
    className = all.get(names.size() + 1);

    properties.forEach(
        each ->
            nameRecords(each.field().type(), each.owner() + JavaNaming.capitalized(each.name())));
    emitted.forEach((name, fields) -> nameParts(fields, JavaNaming.capitalized(name)));
  }

  /** A record has no name in the schema, so it is called after the first place that has it. */
  private void nameRecords(Type type, String place) {
    if (type.hasRows()) {
      nameRecords(type.itemOrSelf(), place);
    } else if (type instanceof StructType record
        && record.name() == null
        && !records.containsKey(record)) {
      records.put(record, JavaNaming.claim(place + "Record", topLevel));
      nameParts(record, place);
    }
  }

  private void nameParts(StructType record, String place) {
    for (int i = 0; i < record.names().size(); i++) {
      nameRecords(record.types().get(i), place + JavaNaming.capitalized(record.names().get(i)));
    }
  }

  /** The records that derived attributes and messages have. */
  Set<StructType> records() {
    return records.keySet();
  }

  String type(Type type) {
    String record = records.get(type);
    return record != null ? record : plain.type(type);
  }

  /** A copy of the names of the generated files. */
  Set<String> topLevel() {
    Set<String> copy = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    copy.addAll(topLevel);
    return copy;
  }

  /** The name of a nested type, which hides no type of the schema. */
  String nested(String wanted) {
    String name = wanted;
    while (isTopLevel(name)) {
      name += "_";
    }
    return name;
  }

  private boolean isTopLevel(String name) {
    return topLevel.stream().anyMatch(name::equals);
  }

  /** What a property is called in snapshots, keys and builders, in all classes. */
  String component(String property) {
    return requireNonNull(components.get(property));
  }

  /**
   * Names for the components of a record whose own code also needs the names in {@code used}. These
   * show in JSON, so each that can stay as it is does.
   */
  List<String> components(List<String> names, Set<String> used) {
    Set<String> taken = new HashSet<>(OF_OBJECT);
    taken.addAll(used);
    // A variable would hide the class, whose methods the generated code calls.
    taken.add(plain.support());
    List<Boolean> free =
        names.stream().map(name -> !SourceVersion.isKeyword(name) && taken.add(name)).toList();
    return IntStream.range(0, names.size())
        .mapToObj(i -> free.get(i) ? names.get(i) : JavaNaming.claim(names.get(i), taken))
        .toList();
  }
}
