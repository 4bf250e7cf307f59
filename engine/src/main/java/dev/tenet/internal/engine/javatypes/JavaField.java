package dev.tenet.internal.engine.javatypes;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** One stored field of a Java class. Its errors name it. */
public final class JavaField {
  private final String place;
  private final String name;
  private final @Nullable Field field;
  private final Codec codec;

  /** Without a {@code field}, it is the instance itself, as for a {@code String} that is a fact. */
  JavaField(String owner, String name, @Nullable Field field, Codec codec) {
    this.place = owner + "." + name;
    this.name = name;
    this.field = field;
    this.codec = codec;
  }

  /** Its name in the schema. */
  public String name() {
    return name;
  }

  public String javaName() {
    return field == null ? name : field.getName();
  }

  public Codec codec() {
    return codec;
  }

  boolean isPrimitive() {
    return field != null && field.getType().isPrimitive();
  }

  public @Nullable Object get(Object instance) {
    try {
      return field == null ? instance : field.get(instance);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("cannot read " + place, e);
    }
  }

  public @Nullable Object store(Object instance, Links links) {
    try {
      return codec.toStored(get(instance), links);
    } catch (IllegalArgumentException e) {
      throw placed(e);
    }
  }

  public boolean matches(Object instance, @Nullable Object stored, Links links) {
    try {
      return codec.matches(get(instance), stored, links)
          || (stored == null && isPrimitive() && zero().equals(get(instance)));
    } catch (IllegalArgumentException e) {
      throw placed(e);
    }
  }

  /** A primitive has zero for null, which a derived or a masked attribute can be. */
  public @Nullable Object toJava(@Nullable Object stored, Links links) {
    try {
      return stored == null && isPrimitive() ? zero() : codec.toJava(stored, links);
    } catch (IllegalArgumentException e) {
      throw placed(e);
    }
  }

  Object zero() {
    return Array.get(Array.newInstance(requireNonNull(field).getType(), 1), 0);
  }

  public void load(Object instance, @Nullable Object stored, Links links) {
    try {
      requireNonNull(field).set(instance, toJava(stored, links));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("cannot write " + place, e);
    }
  }

  private IllegalArgumentException placed(IllegalArgumentException cause) {
    return new IllegalArgumentException(place + ": " + cause.getMessage(), cause);
  }
}
