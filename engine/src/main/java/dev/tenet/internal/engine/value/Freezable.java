package dev.tenet.internal.engine.value;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collection that can give its present elements as a list that never changes, without copying
 * many.
 */
public interface Freezable {
  List<@Nullable Object> frozen();

  /**
   * How many of the first elements of the two are known to be identical, without a look at each.
   */
  default int sharedStart(Collection<?> other) {
    return 0;
  }
}
