package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.engine.state.objects.RowSet;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one {@code for} goes over. */
abstract class Found {
  /** How it was found, for {@code --explain}. */
  final String how;

  Found(String how) {
    this.how = how;
  }

  static Found all(String how, Collection<?> items) {
    return new Found(how) {
      @Override
      int size() {
        return items.size();
      }

      @Override
      boolean walk(Predicate<@Nullable Object> sink) {
        for (Object item : items) {
          if (!sink.test(item)) {
            return false;
          }
        }
        return true;
      }

      @Override
      @Nullable Found after(long id) {
        return items instanceof RowSet<?> rows ? new Rest(how, rows, id) : null;
      }
    };
  }

  /** The most elements that it may have. */
  abstract int size();

  /**
   * Hands each element to the sink until that answers false, and says whether it got to the end.
   */
  abstract boolean walk(Predicate<@Nullable Object> sink);

  /** By how many of the comprehension's sort keys its elements are sorted. */
  int sortedKeys() {
    return 0;
  }

  /** Whether it has to put its elements in the order of their creation. */
  boolean needsOrdering() {
    return false;
  }

  /** Its objects with larger ids, or null if it would have to pass over the others. */
  @Nullable Found after(long id) {
    return null;
  }

  private static final class Rest extends Found {
    private final RowSet<?> rows;
    private final long lastId;

    Rest(String how, RowSet<?> rows, long lastId) {
      super(how);
      this.rows = rows;
      this.lastId = lastId;
    }

    @Override
    int size() {
      return rows.size();
    }

    @Override
    boolean walk(Predicate<@Nullable Object> sink) {
      return rows.from(lastId).allMatch(sink);
    }
  }
}
