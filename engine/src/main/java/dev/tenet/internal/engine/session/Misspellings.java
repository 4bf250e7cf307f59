package dev.tenet.internal.engine.session;

import dev.tenet.internal.dsl.source.Suggestions;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notices a handler whose name is a slip away from that of an unhandled message. Opening cannot
 * tell, since scripts and DRL may emit any name.
 */
final class Misspellings {
  private final List<String> handled;
  private final Set<String> reported = new HashSet<>();

  Misspellings(List<Settings.Handler> handlers) {
    handled = handlers.stream().map(Settings.Handler::name).filter(Objects::nonNull).toList();
  }

  /** The warning for an unhandled message, if there is one that has not been given yet. */
  synchronized @Nullable String warning(String name) {
    String meant = Suggestions.nearest(name, handled);
    return meant == null || !reported.add(name)
        ? null
        : "No handler takes the message '"
            + name
            + "', so it stays stored. Is the handler of '"
            + meant
            + "' misspelt?";
  }
}
