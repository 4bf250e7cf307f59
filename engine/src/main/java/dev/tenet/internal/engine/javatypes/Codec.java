package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.value.Values;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Converts between the values of one Java type and stored ones. A value that does not fit throws
 * {@link IllegalArgumentException}.
 */
public abstract class Codec {
  private final String type;

  Codec(String type) {
    this.type = type;
  }

  /** The type, as a schema spells it. */
  public final String type() {
    return type;
  }

  abstract Object store(Object java, Links links);

  abstract Object load(Object stored, Links links);

  abstract boolean same(Object java, Object stored, Links links);

  /** What is stored for null. */
  @Nullable Object absent() {
    return null;
  }

  /** Whether some stored values of its type have no Java form, as with {@code int}. */
  public boolean isNarrow() {
    return false;
  }

  public boolean holdsObjects() {
    return false;
  }

  /** Gives the instances that a Java value refers to. */
  public void eachInstance(Object java, Consumer<Object> visit) {}

  public @Nullable Object toStored(@Nullable Object java, Links links) {
    return java == null ? absent() : store(java, links);
  }

  public @Nullable Object toJava(@Nullable Object stored, Links links) {
    return stored == null ? null : load(stored, links);
  }

  /** Whether storing the Java value would change nothing. This stores nothing itself. */
  public boolean matches(@Nullable Object java, @Nullable Object stored, Links links) {
    return java == null
        ? stored == null || Values.identical(absent(), stored)
        : stored != null && same(java, stored, links);
  }
}
