package dev.tenet.internal.engine.work;

import dev.tenet.internal.engine.store.Row;
import dev.tenet.internal.engine.store.RowSet;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.undo.Undo;
import dev.tenet.internal.timers.DueQueue;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The rows of one kind. Subclasses add indexes. */
public class Table<R extends Row> {
  final Undo undo;
  private final Space space;
  private final RowSet<R> rows = new RowSet<>();

  Table(Space space, Undo undo) {
    this.space = space;
    this.undo = undo;
  }

  public Space space() {
    return space;
  }

  public @Nullable R get(long id) {
    return rows.get(id);
  }

  /** The first row with a larger id. */
  public @Nullable R after(long id) {
    return rows.after(id);
  }

  /** Oldest first, as a live view. */
  public Collection<R> all() {
    return rows;
  }

  /** Adds, changes or removes a row. */
  public void replace(@Nullable R before, @Nullable R after) {
    if (before != null) {
      rows.delete(before.id(), undo);
      index(before, false);
    }
    if (after != null) {
      rows.insert(after, undo);
      index(after, true);
    }
  }

  void index(R row, boolean add) {}

  static <T> void adjust(DueQueue<T> queue, T item, boolean add) {
    if (add) {
      queue.add(item);
    } else {
      queue.remove(item);
    }
  }
}
