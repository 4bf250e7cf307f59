package dev.tenet.internal.console;

import static dev.tenet.internal.json.Json.record;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One page of a list, as an answer. */
final class Page {
  private Page() {}

  /**
   * Takes up to one item more than the limit, which shows that another page follows.
   *
   * @param cursor gives the {@code after} that leads on from an item
   */
  static <T> Map<String, @Nullable Object> of(
      List<T> found, int limit, Function<T, Object> form, Function<T, Object> cursor) {
    return record(
        "items",
        found.stream().limit(limit).map(form).toList(),
        "next",
        found.size() > limit ? cursor.apply(found.get(limit - 1)) : null);
  }
}
