package dev.tenet.internal.dsl.model;

import org.jspecify.annotations.Nullable;

/**
 * Says that {@code field op value} holds.
 *
 * @param op an order, such as {@code LESS}, or {@code STARTS_WITH}
 * @param orNull whether a null on either side passes too
 * @param <V> the value, or what gives it
 */
public record Bound<V extends @Nullable Object>(Field field, Op op, V value, boolean orNull) {
  /** The bound once its value is known. */
  @SuppressWarnings("NullAway") // It does not follow a type argument that is nullable.
  public Bound<@Nullable Object> at(@Nullable Object known) {
    return new Bound<>(field, op, known, orNull);
  }

  public <W extends @Nullable Object> Bound<W> with(W other) {
    return new Bound<>(field, op, other, orNull);
  }
}
