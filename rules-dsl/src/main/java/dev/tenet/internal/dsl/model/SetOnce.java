package dev.tenet.internal.dsl.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A part of the model that is checked after the things it may refer to are declared. */
public final class SetOnce<T> {
  private @Nullable T value;

  public T get() {
    return requireNonNull(value, "not checked yet");
  }

  public void set(T value) {
    this.value = value;
  }
}
