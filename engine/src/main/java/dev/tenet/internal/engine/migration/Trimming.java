package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fits a value to a new type, by cutting out the smallest pieces that do not fit. */
final class Trimming {
  /**
   * One piece that was cut out.
   *
   * @param noun {@code value} or {@code element}
   * @param path the parts that lead to it, such as {@code .address.fax}; empty at the top
   */
  record Cut(String noun, String path, @Nullable String cause) {}

  private final List<Cut> cuts = new ArrayList<>();

  List<Cut> cuts() {
    return cuts;
  }

  /** Gives {@code fallback} if nothing of the value can be kept. */
  @Nullable Object fit(@Nullable Object value, Type type, @Nullable Object fallback) {
    return fit(value, type, "", fallback);
  }

  private @Nullable Object fit(
      @Nullable Object value, Type type, String path, @Nullable Object fallback) {
    try {
      return trim(value, type, path);
    } catch (IllegalArgumentException | Refusal unfit) {
      cuts.add(new Cut("value", path, unfit.getMessage()));
      return fallback;
    }
  }

  private @Nullable Object trim(@Nullable Object value, Type type, String path) {
    if (type instanceof CollectionType collection && value instanceof Collection<?> items) {
      return elements(items, collection, path);
    } else if (type instanceof MapType map && value instanceof ValueMap entries) {
      return entries(entries, map, path);
    } else if (type instanceof StructType struct
        && value instanceof Struct parts
        && struct.names().stream().anyMatch(parts::containsKey)) {
      return parts(parts, struct, path);
    }
    return Fitting.LOSSLESS.fit(value, type);
  }

  private @Nullable Object elements(Collection<?> items, CollectionType type, String path) {
    int earlierCuts = cuts.size();
    List<@Nullable Object> kept = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (Object item : items) {
      try {
        Object fitted = trim(item, type.element(), path);
        if (!type.set() || seen.add(Values.key(fitted))) {
          kept.add(fitted);
        } else {
          cuts.add(new Cut("element", path, Text.brief(fitted) + " would be in the set twice"));
        }
      } catch (IllegalArgumentException | Refusal unfit) {
        cuts.add(new Cut("element", path, unfit.getMessage()));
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

  private ValueMap entries(ValueMap map, MapType type, String path) {
    Map<Object, Struct> kept = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> {
          try {
            Object fitted = trim(key, type.key(), path);
            if (kept.putIfAbsent(
                    Values.key(fitted), ValueMap.entry(fitted, trim(value, type.value(), path)))
                != null) {
              cuts.add(new Cut("element", path, Text.brief(fitted) + " would be a key twice"));
            }
          } catch (IllegalArgumentException | Refusal unfit) {
            cuts.add(new Cut("element", path, unfit.getMessage()));
          }
        });
    return ValueMap.over(List.copyOf(kept.values()));
  }

  private Struct parts(Struct parts, StructType type, String path) {
    parts.forEach(
        (name, part) -> {
          boolean empty =
              part == null
                  || (part instanceof Collection<?> items && items.isEmpty())
                  || (part instanceof ValueMap map && map.isEmpty());
          if (!empty && type.part(name) == null) {
            cuts.add(new Cut("value", path + "." + name, null));
          }
        });
    @Nullable Object[] kept = new Object[type.names().size()];
    for (int i = 0; i < kept.length; i++) {
      String name = type.names().get(i);
      Type part = type.types().get(i);
      kept[i] = fit(parts.get(name), part, path + "." + name, Values.absent(part));
    }
    return new Struct(type.names(), kept);
  }
}
