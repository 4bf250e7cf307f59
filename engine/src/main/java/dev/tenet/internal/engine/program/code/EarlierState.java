package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** The database as the schema before a migration saw it. */
public interface EarlierState {
  /**
   * An earlier property of an object. The objects in its value come as they are now, or if they are
   * dropped, as they were.
   */
  @Nullable Object read(Instance object, String property);

  /**
   * The value without the objects that are dropped, and with its enum values and parts renamed. It
   * is an error if it does not fit.
   */
  @Nullable Object carry(@Nullable Object value, Type from, Type to);
}
