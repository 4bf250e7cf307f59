package dev.tenet.internal.engine.store;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rows grouped by a key, each group in the order of its ids. */
public final class Buckets<K, R extends Row> {
  private Map<K, Object> groups = new HashMap<>();

  public void add(K key, R row) {
    Object bucket = groups.putIfAbsent(key, row);
    if (bucket != null) {
      groups.put(key, Bucket.add(bucket, row));
    }
  }

  public void remove(K key, R row) {
    groups.computeIfPresent(key, (unused, bucket) -> Bucket.remove(bucket, row));
    if (groups.isEmpty()) {
      // A hash table never shrinks by itself.
      groups = new HashMap<>();
    }
  }

  public void adjust(K key, R row, boolean add) {
    if (add) {
      add(key, row);
    } else {
      remove(key, row);
    }
  }

  Set<K> keys() {
    return groups.keySet();
  }

  /** A live view of a group. */
  public Collection<R> get(K key) {
    return Bucket.view(groups.get(key));
  }

  /** The first row of a group with a larger id. */
  @SuppressWarnings("unchecked") // Only add(K, R) fills the groups.
  public @Nullable R after(K key, long id) {
    return (R) Bucket.after(groups.get(key), id);
  }
}
