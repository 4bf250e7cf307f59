package dev.tenet.internal.console.routes;

import dev.tenet.internal.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** One page of a list, as an answer. */
final class Page {
  private Page() {}

  /**
   * Takes up to one item more than the limit, which shows that another page follows.
   *
   * @param cursor gives the {@code after} that leads on from an item
   */
  static <T> JsonObject of(
      List<T> found, int limit, Function<T, Object> form, Function<T, Object> cursor) {
    return new JsonObject()
        .with("items", found.stream().limit(limit).map(form).toList())
        .with("next", found.size() > limit ? cursor.apply(found.get(limit - 1)) : null);
  }
}
