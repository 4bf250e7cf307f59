package dev.tenet.internal.engine.store;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows grouped by a key, each group in the order of its ids. */
@SuppressWarnings("unchecked") // Only add(K, R) fills the groups.
public final class Buckets<K, R extends Row> {
  private final KeyTable groups = new KeyTable();

  public void add(K key, R row) {
    adjust(key, row, true);
  }

  public void remove(K key, R row) {
    adjust(key, row, false);
  }

  public void adjust(K key, R row, boolean add) {
    Object before = groups.get(key);
    Object after = add ? Bucket.add(before, row) : Bucket.remove(before, row);
    if (after == null) {
      groups.remove(key);
    } else if (after != before) {
      groups.put(key, after);
    }
  }

  /** In no particular order. */
  List<K> keys() {
    return (List<K>) groups.keys();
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
