package dev.tenet.internal.engine.value;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;

/**
 * An object, as far as values need to know it. A class, since the JVM tests for one more quickly.
 */
public abstract class Identified {
  /** Its name outside the engine. */
  public abstract ObjectRef ref();

  public abstract ClassDef type();

  public abstract long id();
}
