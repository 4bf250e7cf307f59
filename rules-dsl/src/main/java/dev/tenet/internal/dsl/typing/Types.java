package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Which types convert to which. */
public final class Types {
  private Types() {}

  /** Whether every value of {@code from} can become one of {@code to}. */
  public static boolean widens(Type from, Type to) {
    if (from.equals(to) || from == Scalar.UNKNOWN || to == Scalar.UNKNOWN) {
      return true;
    }
    if (from == Scalar.NULL) {
      return true;
    }
    if (from instanceof ClassDef child) {
      return to == Scalar.OBJECT || (to instanceof ClassDef parent && child.isA(parent));
    }
    if (from instanceof CollectionType a && to instanceof CollectionType b) {
      return widens(a.element(), b.element());
    }
    if (to instanceof MapType map) {
      return fitsMap(from, map, Types::widens);
    }
    if (from instanceof StructType a && to instanceof StructType b) {
      return a.name() == null && partsFit(a, b, (i, part) -> widens(a.types().get(i), part));
    }
    return from instanceof EnumType
        ? to == Scalar.STRING
        : (from == Scalar.INT && to.isNumber()) || (from == Scalar.DECIMAL && to == Scalar.DOUBLE);
  }

  /** A record fits too, if its names read as keys. That is how text and JSON give a map. */
  static boolean fitsMap(Type from, MapType to, BiPredicate<Type, Type> fits) {
    if (from instanceof MapType map) {
      return fits.test(map.key(), to.key()) && fits.test(map.value(), to.value());
    }
    return from instanceof StructType record
        && record.name() == null
        && record.names().stream().allMatch(name -> Literals.key(name, to.key()) != null)
        && record.types().stream().allMatch(part -> fits.test(part, to.value()));
  }

  /** A map's own type, or a record's as a map from text, if its parts are of one type. */
  static @Nullable MapType asMap(Type type) {
    if (!(type instanceof StructType record) || record.name() != null) {
      return type instanceof MapType map ? map : null;
    }
    Type value = Scalar.NULL;
    for (Type part : record.types()) {
      value = value == null ? null : join(value, part);
    }
    return value == null ? null : new MapType(Scalar.STRING, value);
  }

  static boolean partsFit(StructType from, StructType to, BiPredicate<Integer, Type> fits) {
    for (int i = 0; i < from.names().size(); i++) {
      Type part = to.part(from.names().get(i));
      if (part == null || !fits.test(i, part)) {
        return false;
      }
    }
    return true;
  }

  /** The narrowest type that both widen to, or null. */
  public static @Nullable Type join(Type a, Type b) {
    if (a == Scalar.UNKNOWN || b == Scalar.UNKNOWN) {
      return a == Scalar.UNKNOWN ? b : a;
    }
    if (a instanceof CollectionType x && b instanceof CollectionType y) {
      Type element = join(x.element(), y.element());
      return element == null ? null : new CollectionType(x.set() || y.set(), element);
    }
    if (a instanceof MapType x && b instanceof MapType y) {
      Type key = join(x.key(), y.key());
      Type value = join(x.value(), y.value());
      return key == null || value == null ? null : new MapType(key, value);
    }
    if (widens(a, b) || widens(b, a)) {
      return widens(a, b) ? b : a;
    }
    if (a instanceof ClassDef x && b instanceof ClassDef y) {
      return x.ancestors().stream()
          .filter(y::isA)
          .map(Type.class::cast)
          .findFirst()
          .orElse(Scalar.OBJECT);
    }
    if (a instanceof StructType x
        && b instanceof StructType y
        && x.name() == null
        && y.name() == null) {
      return joinRecords(x, y);
    }
    return null;
  }

  /** A part that only one of them has is null in the other. */
  private static @Nullable Type joinRecords(StructType a, StructType b) {
    Map<String, Type> parts = new LinkedHashMap<>();
    for (StructType record : List.of(a, b)) {
      for (int i = 0; i < record.names().size(); i++) {
        String name = record.names().get(i);
        Type own = record.types().get(i);
        Type part = join(parts.getOrDefault(name, own), own);
        if (part == null) {
          return null;
        }
        parts.put(name, part);
      }
    }
    return StructType.record(parts);
  }

  /** Whether a value of {@code from} is one of {@code to} just as it is. */
  static boolean sameForm(Type from, Type to) {
    if (from instanceof CollectionType a && to instanceof CollectionType b) {
      return a.set() == b.set() && sameForm(a.element(), b.element());
    }
    return from.equals(to)
        || from == Scalar.UNKNOWN
        || to == Scalar.UNKNOWN
        || (from == Scalar.NULL && !to.hasRows())
        || from.isObject()
        || from instanceof EnumType;
  }

  /** Whether the type says nothing: that of {@code null}, or of an expression with an error. */
  public static boolean isOpen(Type type) {
    return type == Scalar.UNKNOWN || type == Scalar.NULL;
  }

  public static boolean isOrdered(Type type) {
    return isOpen(type)
        || type.isNumber()
        || type instanceof EnumType
        || type == Scalar.STRING
        || type == Scalar.BOOL
        || type == Scalar.DATE
        || type == Scalar.INSTANT
        || type == Scalar.DURATION;
  }

  /** Whether it can be the key of a map. */
  public static boolean isKey(Type type) {
    return isOrdered(type) || type.isObject();
  }

  /** The type, or after an error a stand-in. A few lines can describe a type of any size. */
  public static Type bounded(Type type, Span span, Problems problems) {
    if (size(type, 0) <= Limits.TYPE_SIZE) {
      return type;
    }
    reportTooLarge(span, problems);
    return Scalar.UNKNOWN;
  }

  public static void reportTooLarge(Span span, Problems problems) {
    problems.add(
        span,
        "a type has at most " + Limits.TYPE_DEPTH + " levels and " + Limits.TYPE_SIZE + " parts",
        "use classes for things that nest");
  }

  /** Stops counting once it is beyond a limit. */
  private static int size(Type type, int depth) {
    int size = depth > Limits.TYPE_DEPTH ? Limits.TYPE_SIZE + 1 : 1;
    List<Type> parts =
        type instanceof StructType struct
            ? struct.types()
            : type.hasRows() ? List.of(type.itemOrSelf()) : List.of();
    for (int i = 0; i < parts.size() && size <= Limits.TYPE_SIZE; i++) {
      size += size(parts.get(i), depth + 1);
    }
    return size;
  }

  /** Whether the type is fully known. */
  public static boolean isKnown(Type type) {
    return type instanceof StructType struct
        ? struct.types().stream().allMatch(Types::isKnown)
        : type.hasRows() ? isKnown(type.itemOrSelf()) : !isOpen(type);
  }
}
