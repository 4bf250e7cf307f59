package dev.tenet.internal.engine.drl.review;

import dev.tenet.internal.dsl.model.EnumType;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a value, or the elements of a collection, may come from.
 *
 * @param literals the texts that are written out
 * @param other whether it may be anything else
 */
record Origins(Set<EnumType> enums, Set<String> literals, boolean other) {
  static final Origins NONE = new Origins(Set.of(), Set.of(), false);
  static final Origins OTHER = new Origins(Set.of(), Set.of(), true);

  static Origins of(EnumType type) {
    return new Origins(Set.of(type), Set.of(), false);
  }

  static Origins literal(String text) {
    return new Origins(Set.of(), Set.of(text), false);
  }

  Origins and(Origins more) {
    return new Origins(
        union(enums, more.enums), union(literals, more.literals), other || more.other);
  }

  /** The enum that it is sure to be a value of. */
  @Nullable EnumType only() {
    EnumType type = enums.size() == 1 && !other ? enums.iterator().next() : null;
    return type != null && type.values().containsAll(literals) ? type : null;
  }

  private static <T> Set<T> union(Set<T> some, Set<T> others) {
    Set<T> all = new LinkedHashSet<>(some);
    all.addAll(others);
    return all;
  }
}
