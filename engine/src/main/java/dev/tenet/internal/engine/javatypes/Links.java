package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** Says which object an instance stands for, while values that refer to others are converted. */
public interface Links {
  /** For values that hold no objects. */
  Links NONE = new Links() {};

  /** The object of an instance, if it has one. */
  default @Nullable Instance known(Object instance) {
    return null;
  }

  /** The object of an instance, which may be a new one. */
  default Instance store(Object instance) {
    throw new IllegalArgumentException(
        "a " + instance.getClass().getName() + " is not a plain value");
  }

  /** What stands for an object in Java. */
  default Object load(Instance object) {
    throw new IllegalArgumentException(object + " is not a plain value");
  }
}
