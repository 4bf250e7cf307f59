package dev.tenet.internal.engine.session;

import dev.tenet.Progress;
import dev.tenet.SchemaChange;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a session changes its schema.
 *
 * @param allowDrop for opening
 * @param explicit null unless opening is to act as {@link Transactor#apply} does
 */
public record SchemaSettings(boolean allowDrop, @Nullable Explicit explicit, Progress progress) {
  public static final SchemaSettings DEFAULT =
      new SchemaSettings(false, null, (stage, done, total) -> {});

  /** Who applies the schema, and who hears what that did. */
  public record Explicit(@Nullable String user, Consumer<SchemaChange> report) {}
}
