package dev.tenet.internal.engine.transaction.workspace;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Struct;
import org.jspecify.annotations.Nullable;

/** Hears what running code does, where that is an event and no write. */
public interface CodeEvents {
  /** {@code author} is the object whose code emits the message, or the root object. */
  void emitted(Instance author, String name, Struct fields);

  /** A method that the application has called reads a value. Gives what the method is to see. */
  @Nullable Object readInMethod(Instance object, Field field, @Nullable Object value);
}
