package dev.tenet.internal.engine.state.journal;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.work.Table;
import org.jspecify.annotations.Nullable;

/** One entry of the journal. */
public sealed interface Entry permits Change, Entry.OfRow {
  /** A row was added, replaced or removed. */
  record OfRow<R extends Row>(Table<R> table, @Nullable R before, @Nullable R after)
      implements Entry {
    public long id() {
      return requireNonNull(after != null ? after : before).id();
    }
  }
}
