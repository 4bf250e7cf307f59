package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import org.jspecify.annotations.Nullable;

/**
 * The values that a new object is given. An attribute that is given null is not one that is left
 * out.
 */
public final class GivenValues {
  private static final Object NULL = new Object();

  private final Shape shape;
  private final @Nullable Object[] bySlot;

  public GivenValues(Shape shape) {
    this.shape = shape;
    this.bySlot = new Object[shape.attributeSlots];
  }

  public ClassDef type() {
    return shape.type();
  }

  public void put(Field attribute, @Nullable Object value) {
    bySlot[shape.slots[attribute.index()]] = value == null ? NULL : value;
  }

  public boolean has(Field attribute) {
    return bySlot[shape.slots[attribute.index()]] != null;
  }

  @SuppressWarnings("ReferenceEquality") // NULL is a marker.
  public @Nullable Object get(Field attribute) {
    Object value = bySlot[shape.slots[attribute.index()]];
    return value == NULL ? null : value;
  }
}
