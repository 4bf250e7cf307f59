package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows grouped by a key, each group in the order of its ids. */
@SuppressWarnings("unchecked") // Only adjust(K, R) fills the groups.
public final class Buckets<K, R extends Row> {
  private final KeyTable<K, Object> groups = new KeyTable<>();

  public void adjust(K key, R row, boolean add, Undo undo) {
    Object before = groups.get(key);
    Object after = add ? Bucket.add(before, row, undo) : Bucket.remove(before, row, undo);
    if (after != before) {
      groups.put(key, after, undo);
    }
  }

  /** In no particular order. */
  List<K> keys() {
    return groups.keys();
  }

  /** A live view of a group. */
  public Collection<R> get(K key) {
    return Bucket.view(groups.get(key));
  }

  /** The first row of a group with a larger id. */
  public @Nullable R after(K key, long id) {
    return (R) Bucket.after(groups.get(key), id);
  }
}
