package dev.tenet.internal.engine.value;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the objects in a value that have left the class which its type asks for. */
public final class Misfits {
  private Misfits() {}

  /** Whether the value is itself such an object. */
  public static boolean is(@Nullable Object value, Type type) {
    return value instanceof Identified object
        && type instanceof ClassDef wanted
        && !object.type().isA(wanted);
  }

  /** Names the first one at any depth, with the class that it has left; null if there is none. */
  public static @Nullable String in(@Nullable Object value, Type type) {
    if (value instanceof Identified object) {
      return is(object, type) ? describe(object, type) : null;
    } else if (value instanceof Struct parts && type instanceof StructType struct) {
      return first(
          struct.names().stream()
              .map(name -> in(parts.get(name), requireNonNull(struct.part(name)))));
    }
    Collection<?> rows = type.holdsObjects() ? Values.rows(value) : null;
    return rows == null ? null : first(rows.stream().map(row -> in(row, rowType(type))));
  }

  private static @Nullable String first(Stream<@Nullable String> found) {
    return found.filter(Objects::nonNull).findFirst().orElse(null);
  }

  public static String describe(Identified object, Type left) {
    return object + ", which is no longer of the class " + left;
  }

  /** The type of a collection's elements, or of a map's entries. */
  public static Type rowType(Type type) {
    return type instanceof MapType map ? map.entry() : type.elementOrSelf();
  }

  /** Whether an element is one, or an entry has one as its key or value. */
  public static boolean dropsOut(@Nullable Object row, Type of) {
    return of instanceof MapType map
        ? is(ValueMap.keyOf(row), map.key()) || is(ValueMap.valueOf(row), map.value())
        : is(row, of.elementOrSelf());
  }

  /** A copy in which they have dropped out of every collection and map. Parts of structs stay. */
  public static @Nullable Object without(@Nullable Object value, Type type) {
    if (in(value, type) == null) {
      return value;
    }
    if (value instanceof Struct parts && type instanceof StructType struct) {
      return new Struct(
          struct.names(),
          struct.names().stream()
              .map(name -> without(parts.get(name), requireNonNull(struct.part(name))))
              .toArray());
    } else if (value instanceof ValueMap map && type instanceof MapType of) {
      return ValueMap.of(map.stream().filter(entry -> !dropsOut(entry, of)))
          .map(key -> key, item -> without(item, of.value()));
    } else if (value instanceof Collection<?> items) {
      List<?> kept =
          items.stream()
              .filter(item -> !dropsOut(item, type))
              .map(item -> without(item, type.elementOrSelf()))
              .toList();
      return value instanceof ValueSet ? ValueSet.of(kept) : kept;
    }
    return value;
  }
}
