package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A group of rows in one reference: null, a row, or a {@link RowSet}. Most groups hold one row. */
@SuppressWarnings("unchecked") // Each bucket holds one kind of row, which its owner knows.
final class Bucket {
  private Bucket() {}

  static Object add(@Nullable Object bucket, Row row, Undo undo) {
    if (bucket == null) {
      return row;
    }
    if (bucket instanceof RowSet) {
      ((RowSet<Row>) bucket).insert(row, undo);
      return bucket;
    }
    RowSet<Row> rows = new RowSet<>();
    rows.insert((Row) bucket, Undo.NONE);
    rows.insert(row, Undo.NONE);
    return rows;
  }

  static @Nullable Object remove(@Nullable Object bucket, Row row, Undo undo) {
    if (bucket instanceof RowSet<?> rows) {
      return rows.delete(row.id(), undo) && rows.size() == 1 ? rows.iterator().next() : rows;
    }
    return bucket instanceof Row only && only.id() == row.id() ? null : bucket;
  }

  static <R extends Row> Collection<R> view(@Nullable Object bucket) {
    return bucket == null
        ? Collections.emptyList()
        : bucket instanceof RowSet ? (RowSet<R>) bucket : Collections.singletonList((R) bucket);
  }

  static @Nullable Row after(@Nullable Object bucket, long id) {
    return bucket instanceof RowSet<?> rows
        ? rows.after(id)
        : bucket instanceof Row only && only.id() > id ? only : null;
  }
}
