package dev.tenet.internal.engine.javatypes;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An {@link Optional}, which is stored as its value or as null. */
final class OptionalCodec extends Codec {
  private final Codec content;

  OptionalCodec(Codec content) {
    super(content.type());
    this.content = content;
  }

  private static @Nullable Object unwrapped(@Nullable Object java) {
    return java == null ? null : ((Optional<?>) java).orElse(null);
  }

  @Override
  public @Nullable Object toStored(@Nullable Object java, Links links) {
    return content.toStored(unwrapped(java), links);
  }

  @Override
  public Object toJava(@Nullable Object stored, Links links) {
    return Optional.ofNullable(content.toJava(stored, links));
  }

  @Override
  public boolean matches(@Nullable Object java, @Nullable Object stored, Links links) {
    return content.matches(unwrapped(java), stored, links);
  }

  @Override
  Object store(Object java, Links links) {
    return content.store(
        ((Optional<?>) java).orElseThrow(() -> new IllegalArgumentException("it is empty")), links);
  }

  @Override
  Object load(Object stored, Links links) {
    return toJava(stored, links);
  }

  @Override
  boolean same(Object java, Object stored, Links links) {
    return matches(java, stored, links);
  }

  @Override
  public boolean isNarrow() {
    return content.isNarrow();
  }

  @Override
  public boolean holdsObjects() {
    return content.holdsObjects();
  }

  @Override
  public void eachInstance(Object java, Consumer<Object> visit) {
    ((Optional<?>) java).ifPresent(value -> content.eachInstance(value, visit));
  }
}
