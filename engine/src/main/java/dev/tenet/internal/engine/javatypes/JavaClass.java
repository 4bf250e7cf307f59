package dev.tenet.internal.engine.javatypes;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Java class with its stored fields. */
public final class JavaClass {
  /** How its instances are made. */
  public enum Kind {
    /** Made empty, and then filled. */
    BEAN,
    RECORD,
    /** A value such as a {@code String}, which is a fact by itself. */
    VALUE
  }

  private final Class<?> type;
  private final String name;
  private final Kind kind;
  private final List<JavaField> fields = new ArrayList<>();
  private volatile @Nullable Allocator allocator;
  private volatile @Nullable Constructor<?> canonical;

  JavaClass(Class<?> type, String name, Kind kind) {
    this.type = type;
    this.name = name;
    this.kind = kind;
  }

  public Class<?> type() {
    return type;
  }

  /** Its name in the schema. */
  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Inherited ones first. */
  List<JavaField> fields() {
    return fields;
  }

  boolean isAbstract() {
    return kind != Kind.VALUE && Modifier.isAbstract(type.getModifiers());
  }

  boolean holdsObjects() {
    return fields.stream().anyMatch(field -> field.codec().holdsObjects());
  }

  public void eachInstance(Object instance, Consumer<Object> visit) {
    for (JavaField field : fields) {
      Object value = field.codec().holdsObjects() ? field.get(instance) : null;
      if (value != null) {
        field.codec().eachInstance(value, visit);
      }
    }
  }

  Allocator allocator() {
    Allocator known = allocator;
    if (known == null) {
      known = new Allocator(type);
      allocator = known;
    }
    return known;
  }

  /** Makes a record or a value from the values of its fields. */
  Object construct(@Nullable Object[] values) {
    if (kind == Kind.VALUE) {
      Object value = values[0];
      if (value == null) {
        throw new IllegalArgumentException(name + " needs a value");
      }
      return value;
    }
    Constructor<?> known = canonical;
    if (known == null) {
      try {
        known =
            type.getDeclaredConstructor(
                Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException(type + " has no canonical constructor", e);
      }
      known.setAccessible(true);
      canonical = known;
    }
    return Allocator.construct(known, values);
  }
}
