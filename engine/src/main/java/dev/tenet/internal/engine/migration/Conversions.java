package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one change of schema does to values, beyond fitting them to their types. */
final class Conversions {
  private record Pair(@Nullable String from, List<String> parts, StructType to) {}

  private final SchemaModel from;
  private final SchemaModel to;
  private final Renames renames;
  private final Map<String, Map<String, String>> renamedValues;
  private final boolean makesLists;
  private final Map<Pair, Lineage> parts = new HashMap<>();
  private final Map<String, Long> renamed = new LinkedHashMap<>();

  Conversions(
      SchemaModel from,
      SchemaModel to,
      Renames renames,
      Map<String, Map<String, String>> renamedValues,
      boolean makesLists) {
    this.renames = renames;
    this.from = from;
    this.to = to;
    this.renamedValues = renamedValues;
    this.makesLists = makesLists;
    renamedValues.forEach(
        (type, values) ->
            values.forEach((old, value) -> renamed.put(sentence(type, old, value), 0L)));
  }

  /** Whether one value becomes a list of it. */
  boolean makesLists() {
    return makesLists;
  }

  /** Whether it is the copy of an object that had already left the class of its earlier place. */
  boolean hadLeft(@Nullable Object value, @Nullable Type place) {
    ClassDef old = value instanceof Instance copy ? renames.oldType(copy.type()) : null;
    return old != null
        && place instanceof ClassDef wanted
        && from.classNamed(wanted.name()) == wanted
        && !old.isA(wanted);
  }

  boolean renamesValues() {
    return !renamedValues.isEmpty();
  }

  String rename(EnumType type, String value) {
    String name = Migrate.declaredName(type);
    String newValue =
        isPresent(type) ? null : renamedValues.getOrDefault(name, Map.of()).get(value);
    if (newValue == null) {
      return value;
    }
    renamed.merge(sentence(name, value, newValue), 1L, Long::sum);
    return newValue;
  }

  /** Renames the enum values within a value of an earlier type, and changes nothing else. */
  @Nullable Object renameWithin(@Nullable Object value, @Nullable Type type) {
    if (type instanceof EnumType choices && value instanceof String text) {
      return rename(choices, text);
    } else if (type instanceof CollectionType collection && value instanceof Collection<?> items) {
      List<?> renamedItems =
          items.stream().map(item -> renameWithin(item, collection.element())).toList();
      return value instanceof ValueSet ? ValueSet.of(renamedItems) : renamedItems;
    } else if (type instanceof MapType map && value instanceof ValueMap entries) {
      return entries.map(
          key -> renameWithin(key, map.key()), item -> renameWithin(item, map.value()));
    } else if (type instanceof StructType struct && value instanceof Struct given) {
      Map<String, @Nullable Object> renamedParts = new LinkedHashMap<>();
      given.forEach((name, part) -> renamedParts.put(name, renameWithin(part, struct.part(name))));
      return Struct.copyOf(renamedParts);
    }
    return value;
  }

  /** A value that {@code set} has made or read under the new schema has its new names already. */
  @SuppressWarnings("ReferenceEquality") // The earlier type may be equal, as when two values swap.
  private boolean isPresent(Type type) {
    return to.types().get(type.toString()) == type;
  }

  private static String sentence(String type, String old, String value) {
    return "rename " + type + "." + old + " to " + value;
  }

  /** A sentence for each renamed enum value. */
  List<String> sentences() {
    return renamed.entrySet().stream()
        .map(each -> each.getKey() + " in " + Text.count(each.getValue(), "place"))
        .toList();
  }

  /** Pairs the parts of a value with those of its new type. */
  Lineage parts(@Nullable StructType old, Struct value, StructType type) {
    if (old != null && isPresent(old)) {
      Map<String, String> names = Renames.formerParts(to, old.name(), old.names());
      return new Lineage(names, Renames.formerParts(to, type.name(), type.names()));
    }
    return parts.computeIfAbsent(
        new Pair(old == null ? null : Migrate.declaredName(old), List.copyOf(value.keySet()), type),
        pair ->
            new Lineage(
                Renames.formerParts(from, pair.from(), pair.parts()),
                Renames.formerParts(to, type.name(), type.names())));
  }

  /** Whether every value of the one type is carried to the other just as it is. */
  boolean keeps(Type old, Type type) {
    if (old instanceof CollectionType a && type instanceof CollectionType b) {
      return a.set() == b.set() && keeps(a.element(), b.element());
    } else if (old instanceof MapType a && type instanceof MapType b) {
      return keeps(a.key(), b.key()) && keeps(a.value(), b.value());
    } else if (old instanceof StructType a && type instanceof StructType b) {
      return a.names().equals(b.names())
          && !Renames.renamesParts(from, a, to, b)
          && IntStream.range(0, a.types().size())
              .allMatch(i -> keeps(a.types().get(i), b.types().get(i)));
    } else if (old instanceof EnumType a && type instanceof EnumType b) {
      return b.values().containsAll(a.values()) && !renamedValues.containsKey(a.name());
    }
    if (old instanceof ClassDef a && type instanceof ClassDef b) {
      return a.name().equals(b.name());
    }
    return old.equals(type);
  }
}
