package dev.tenet.internal.engine.value;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;

/** An object, as far as values need to know it. */
public interface Identified {
  /** Its name outside the engine. */
  ObjectRef ref();

  ClassDef type();
}
