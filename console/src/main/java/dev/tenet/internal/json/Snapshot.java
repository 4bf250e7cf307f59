package dev.tenet.internal.json;

import dev.tenet.Entity;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of a query, copied so that it outlives its transaction. An object that is the result,
 * or an element of it, becomes a record of its attributes; any other object becomes its name.
 */
public record Snapshot(@Nullable Object value) {
  /** The part that names an object. It is a reserved word, so no attribute has it. */
  private static final String SELF = "self";

  /** Copies a value, inside its transaction. */
  public static Snapshot of(@Nullable Object value) {
    return of(value, Long.MAX_VALUE);
  }

  /**
   * The same, but throws {@link IllegalArgumentException} rather than copy more values than this.
   */
  public static Snapshot of(@Nullable Object value, long mostValues) {
    Copier copier = new Copier(mostValues);
    return new Snapshot(
        value instanceof Collection<?> items
            ? items.stream().map(copier::expand).toList()
            : copier.expand(value));
  }

  /** Copies a value in which every object becomes its name. */
  public static @Nullable Object named(@Nullable Object value) {
    return new Copier(Long.MAX_VALUE).copy(value);
  }

  private static final class Copier {
    private final long limit;
    private long copied;

    Copier(long limit) {
      this.limit = limit;
    }

    @Nullable Object expand(@Nullable Object value) {
      if (!(value instanceof Entity entity)) {
        return copy(value);
      }
      Map<String, @Nullable Object> parts = new LinkedHashMap<>();
      parts.put(SELF, copy(entity));
      entity.attributes().forEach(name -> parts.put(name, copy(entity.get(name))));
      return parts;
    }

    @Nullable Object copy(@Nullable Object value) {
      if (++copied > limit) {
        throw new IllegalArgumentException(
            "the result has more than "
                + limit
                + " values; ask for fewer, or page through the objects");
      }
      if (value instanceof Collection<?> items) {
        return items.stream().map(this::copy).toList();
      }
      if (value instanceof Map<?, ?> parts) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        parts.forEach((name, part) -> copy.put(String.valueOf(name), copy(part)));
        return copy;
      }
      return value instanceof Entity entity ? entity.ref() : value;
    }
  }
}
