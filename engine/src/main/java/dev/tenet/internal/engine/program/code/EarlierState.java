package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** The database as the schema before a migration saw it. */
@FunctionalInterface
public interface EarlierState {
  /**
   * An earlier property of an object. The objects in its value come as they are now.
   *
   * @param ofGoneClasses whether those are all dropped, and are to come as they were instead
   */
  @Nullable Object read(Instance object, String property, boolean ofGoneClasses);
}
