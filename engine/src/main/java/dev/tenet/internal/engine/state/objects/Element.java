package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.value.ValueMap;
import org.jspecify.annotations.Nullable;

/**
 * One element of an attribute's collection, or one entry of its map. It is a row of its own, so
 * that adding one costs the same at any size.
 */
public record Element(long id, Instance owner, Field field, @Nullable Object value) implements Row {
  @Override
  public Field field() {
    return owner.shape().present(field);
  }

  /** What it is found by: its value, or in a map, its key. */
  public @Nullable Object key() {
    return field.type().isMap() ? ValueMap.keyOf(value) : value;
  }

  /** What it holds: its value, or in a map, the value of that entry. */
  public @Nullable Object item() {
    return field.type().isMap() ? ValueMap.valueOf(value) : value;
  }
}
