package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.ObjectRef;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.StoredId;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes values apart, in any of the forms that rows, records and reports hold them in. */
final class Parts {
  private Parts() {}

  /** Whether the test holds for any single value or object within the value. */
  static boolean any(@Nullable Object value, Predicate<Object> test) {
    if (value instanceof ValueMap map) {
      return any(map.entries(), test);
    } else if (value instanceof Map<?, ?> parts) {
      return any(parts.values(), test);
    } else if (!Values.isSimple(value) && value instanceof Collection<?> items) {
      for (Object item : items) {
        if (any(item, test)) {
          return true;
        }
      }
      return false;
    }
    return value != null && !(value instanceof KeptError) && test.test(value);
  }

  static void each(@Nullable Object value, Consumer<Object> visitor) {
    boolean unused =
        any(
            value,
            part -> {
              visitor.accept(part);
              return false;
            });
  }

  /** The id of an object in any form; 0 for a plain value. */
  static long id(Object part) {
    return part instanceof Instance object
        ? object.id()
        : part instanceof StoredId stored
            ? stored.id()
            : part instanceof ObjectRef ref ? ref.id() : 0;
  }
}
