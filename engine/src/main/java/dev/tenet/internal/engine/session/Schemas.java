package dev.tenet.internal.engine.session;

import dev.tenet.Schema;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored schemas that one process has met lately, so that its databases share their programs.
 * It is thread-safe.
 */
public final class Schemas {
  private static final int MOST_KEPT = 4;

  private final @Nullable LoadedSchema own;
  private final Deque<LoadedSchema> latest = new ArrayDeque<>();

  /** Takes the one that the application was built for, if any. */
  public Schemas(@Nullable Schema own) {
    this.own = (LoadedSchema) own;
  }

  synchronized LoadedSchema in(Header header) {
    LoadedSchema known =
        Stream.concat(Stream.ofNullable(own), latest.stream())
            .filter(each -> header.hasSameText(each.sources()))
            .findFirst()
            .orElse(null);
    if (known == null) {
      known = LoadedSchema.of(header.sources());
      latest.addFirst(known);
      if (latest.size() > MOST_KEPT) {
        latest.removeLast();
      }
    }
    return known;
  }

  /**
   * Why an application that was built for the own schema cannot run a later one, or null if it can.
   */
  public @Nullable String obstacleTo(Schema stored, Settings settings) {
    return own != null && stored.version() <= own.version()
        ? null
        : new Loader(own, settings).obstacleTo((LoadedSchema) stored);
  }
}
