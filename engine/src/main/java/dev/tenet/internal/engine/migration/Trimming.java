package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits a value to a new type, by cutting out the smallest pieces that do not fit. */
final class Trimming {
  /**
   * One piece that was cut out.
   *
   * @param noun {@code value} or {@code element}
   * @param path the parts that lead to it, such as {@code .address.fax}; empty at the top
   * @param names the enum value and the parts of structs whose dropping allows it
   */
  record Cut(String noun, String path, @Nullable String cause, List<String> names) {}

  /** Where in the whole value a piece lies. */
  private record Place(String path, List<String> names) {
    static final Place TOP = new Place("", List.of());

    Place within(String part, @Nullable Type struct, String oldPart) {
      return new Place(
          path + "." + part,
          and(struct == null ? null : Migrate.declaredName(struct) + "." + oldPart));
    }

    List<String> and(@Nullable String name) {
      return Stream.concat(names.stream(), Stream.ofNullable(name)).toList();
    }
  }

  /** An enum value has no place in the new type. */
  private static final class Withdrawn extends IllegalArgumentException {
    final String name;

    Withdrawn(String name, IllegalArgumentException cause) {
      super(cause.getMessage());
      this.name = name;
    }
  }

  private final Conversions conversions;
  private final List<Cut> cuts = new ArrayList<>();

  Trimming(Conversions conversions) {
    this.conversions = conversions;
  }

  List<Cut> cuts() {
    return cuts;
  }

  /**
   * Gives {@code fallback} if nothing of the value can be kept.
   *
   * @param from the value's earlier type, if that is known
   */
  @Nullable Object fit(
      @Nullable Object value, @Nullable Type from, Type type, @Nullable Object fallback) {
    return fit(value, from, type, Place.TOP, fallback);
  }

  private @Nullable Object fit(
      @Nullable Object value,
      @Nullable Type from,
      Type type,
      Place place,
      @Nullable Object fallback) {
    try {
      return trim(value, from, type, place);
    } catch (IllegalArgumentException | Refusal unfit) {
      cut("value", place, unfit);
      return fallback;
    }
  }

  private void cut(String noun, Place place, RuntimeException unfit) {
    cuts.add(
        new Cut(
            noun,
            place.path(),
            unfit.getMessage(),
            place.and(unfit instanceof Withdrawn value ? value.name : null)));
  }

  private @Nullable Object trim(
      @Nullable Object value, @Nullable Type from, Type type, Place place) {
    if (type instanceof CollectionType collection && value instanceof Collection<?> items) {
      return elements(items, from == null ? null : from.elementOrSelf(), collection, place);
    } else if (type instanceof CollectionType collection
        && value != null
        && conversions.makesLists()) {
      return Values.snapshot(
          Collections.singletonList(trim(value, from, collection.element(), place)), type);
    } else if (type instanceof MapType map && value instanceof ValueMap entries) {
      return entries(entries, from instanceof MapType old ? old : null, map, place);
    } else if (type instanceof StructType struct && value instanceof Struct parts) {
      StructType old = from instanceof StructType known ? known : null;
      Lineage names = conversions.parts(old, parts, struct);
      if (struct.names().stream().anyMatch(name -> names.oldName(name) != null)) {
        return parts(parts, old, struct, names, place);
      }
    } else if (type instanceof ClassDef && conversions.hadLeft(value, from)) {
      // Waiting work and last values may hold one, and this change of schema is not the cause.
      return value;
    } else if (from instanceof EnumType choices && value instanceof String text) {
      try {
        return Fitting.LOSSLESS.fit(conversions.rename(choices, text), type);
      } catch (IllegalArgumentException unfit) {
        throw new Withdrawn(Migrate.declaredName(choices) + "." + text, unfit);
      }
    }
    return Fitting.LOSSLESS.fit(type == Scalar.INT ? whole(value) : value, type);
  }

  /** The language narrows nothing by itself, but a stored 5.00 is an int with nothing lost. */
  private static @Nullable Object whole(@Nullable Object value) {
    try {
      return value instanceof BigDecimal decimal ? (Object) decimal.longValueExact() : value;
    } catch (ArithmeticException fraction) {
      return value;
    }
  }

  private @Nullable Object elements(
      Collection<?> items, @Nullable Type from, CollectionType type, Place place) {
    int earlierCuts = cuts.size();
    List<@Nullable Object> kept = new ArrayList<>();
    Map<Object, Object> sources = new HashMap<>();
    for (Object item : items) {
      try {
        Object fitted = trim(item, from, type.element(), place);
        Object twin = type.set() ? sources.putIfAbsent(Values.key(fitted), Values.key(item)) : null;
        if (twin == null) {
          kept.add(fitted);
        } else if (twin.equals(Values.key(item))
            || cuts.size() > earlierCuts
            || !conversions.renamesValues()) {
          // Two that are renamed to one are no loss, and two that are cut down to one are lost with
          // what was cut.
          cuts.add(
              new Cut(
                  "element",
                  place.path(),
                  Text.brief(fitted) + " would be in the set twice",
                  Stream.concat(
                          place.names().stream(),
                          cuts.stream().skip(earlierCuts).flatMap(cut -> cut.names().stream()))
                      .distinct()
                      .toList()));
        }
      } catch (IllegalArgumentException | Refusal unfit) {
        cut("element", place, unfit);
      }
    }
    if (kept.isEmpty()
        && !(type.element() instanceof EnumType || type.element() instanceof ClassDef)) {
      // No choice was withdrawn: the type is another one, and the collection is lost as a whole.
      cuts.subList(earlierCuts, cuts.size()).clear();
      return Fitting.LOSSLESS.fit(items, type);
    }
    return Values.snapshot(kept, type);
  }

  private ValueMap entries(ValueMap map, @Nullable MapType from, MapType type, Place place) {
    Map<Object, Struct> kept = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> {
          try {
            Object fitted = trim(key, from == null ? null : from.key(), type.key(), place);
            if (kept.putIfAbsent(
                    Values.key(fitted),
                    ValueMap.entry(
                        fitted,
                        trim(value, from == null ? null : from.value(), type.value(), place)))
                != null) {
              cuts.add(
                  new Cut(
                      "element",
                      place.path(),
                      Text.brief(fitted) + " would be a key twice",
                      place.names()));
            }
          } catch (IllegalArgumentException | Refusal unfit) {
            cut("element", place, unfit);
          }
        });
    return ValueMap.over(List.copyOf(kept.values()));
  }

  private Struct parts(
      Struct parts, @Nullable StructType from, StructType type, Lineage names, Place place) {
    parts.forEach(
        (name, part) -> {
          boolean empty =
              part == null
                  || (part instanceof Collection<?> items && items.isEmpty())
                  || (part instanceof ValueMap map && map.isEmpty());
          if (!empty && names.newName(name) == null) {
            Place lost = place.within(name, from, name);
            cuts.add(new Cut("value", lost.path(), null, lost.names()));
          }
        });
    @Nullable Object[] kept = new Object[type.names().size()];
    for (int i = 0; i < kept.length; i++) {
      String name = type.names().get(i);
      String old = names.oldName(name);
      Type part = type.types().get(i);
      kept[i] =
          old == null
              ? Values.absent(part)
              : fit(
                  parts.get(old),
                  from == null ? null : from.part(old),
                  part,
                  place.within(name, from, old),
                  Values.absent(part));
    }
    return new Struct(type.names(), kept);
  }
}
