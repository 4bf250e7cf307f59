package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.KeptError;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Java class together with the schema's class that it stands for. It is thread-safe. */
public final class BoundClass {
  /** A field of Java, and the attribute or derived attribute that it holds. */
  public record Slot(JavaField java, Field field) {
    /** The stored value. A derived one that has failed counts as null. */
    public @Nullable Object valueOf(Instance object) {
      Object value = object.get(field);
      return value instanceof KeptError ? null : value;
    }
  }

  private final JavaClass java;
  private final ClassDef type;
  private final List<Slot> slots;
  private final IdentityHashMap<Field, Slot> byField = new IdentityHashMap<>();
  private final boolean holdsObjects;
  private final boolean hasEquality;
  private final boolean hasDerivedFields;

  BoundClass(JavaClass java, ClassDef type, List<Slot> slots) {
    this.java = java;
    this.type = type;
    this.slots = slots;
    slots.forEach(slot -> byField.put(slot.field(), slot));
    holdsObjects = java.holdsObjects();
    hasDerivedFields = slots.stream().anyMatch(slot -> slot.field().isDerived());
    hasEquality =
        Stream.of(java.type().getMethods())
            .anyMatch(
                method ->
                    method.getName().equals("equals")
                        && method.getDeclaringClass() != Object.class);
  }

  public JavaClass java() {
    return java;
  }

  public ClassDef type() {
    return type;
  }

  public List<Slot> slots() {
    return slots;
  }

  /** Null for what only the schema has. */
  public @Nullable Slot slot(Field field) {
    return byField.get(field);
  }

  public boolean holdsObjects() {
    return holdsObjects;
  }

  /** Whether it has an {@code equals} of its own. */
  public boolean hasEquality() {
    return hasEquality;
  }

  public boolean hasDerivedFields() {
    return hasDerivedFields;
  }

  public boolean isMutable() {
    return java.kind() == JavaClass.Kind.BEAN;
  }
}
