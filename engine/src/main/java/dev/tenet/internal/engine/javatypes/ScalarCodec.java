package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.value.Text;
import java.time.DateTimeException;
import java.util.function.Function;

/** A Java type whose values are single stored values. */
final class ScalarCodec<J, S> extends Codec {
  private final Class<J> javaType;
  private final Class<S> storedType;
  private final Function<J, S> store;
  private final Function<S, J> load;
  private final boolean narrow;

  ScalarCodec(
      String type,
      Class<J> javaType,
      Class<S> storedType,
      Function<J, S> store,
      Function<S, J> load,
      boolean narrow) {
    super(type);
    this.javaType = javaType;
    this.storedType = storedType;
    this.store = store;
    this.load = load;
    this.narrow = narrow;
  }

  Class<J> javaType() {
    return javaType;
  }

  @Override
  Object store(Object java, Links links) {
    if (!javaType.isInstance(java)) {
      throw new IllegalArgumentException(
          "a " + java.getClass().getName() + " is not a " + javaType.getSimpleName());
    }
    return store.apply(javaType.cast(java));
  }

  @Override
  Object load(Object stored, Links links) {
    try {
      return load.apply(storedType.cast(stored));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new IllegalArgumentException(
          Text.brief(stored) + " does not fit the Java type " + javaType.getSimpleName(), e);
    }
  }

  /** Java may hold less than is stored, as a float does, and that is no change. */
  @Override
  boolean same(Object java, Object stored, Links links) {
    if (java.equals(stored)) {
      return true;
    }
    if (java instanceof Integer small) {
      return stored instanceof Long whole && whole == small.longValue();
    }
    try {
      return store(java, links).equals(stored) || java.equals(load(stored, links));
    } catch (IllegalArgumentException unfit) {
      return false;
    }
  }

  @Override
  public boolean isNarrow() {
    return narrow;
  }
}
