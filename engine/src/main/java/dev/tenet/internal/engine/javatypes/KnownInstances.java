package dev.tenet.internal.engine.javatypes;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which object each of the application's instances stands for, for as long as the
 * application holds it. The JDK has no weak map by identity. It is thread-safe.
 */
public final class KnownInstances {
  private static final class Entry extends WeakReference<Object> {
    final int hash;
    long id;
    long commit;
    @Nullable Entry next;

    Entry(Object instance, int hash, ReferenceQueue<Object> queue) {
      super(instance, queue);
      this.hash = hash;
    }
  }

  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private @Nullable Entry[] table = new Entry[16];
  private int size;
  private long commit;

  /** 0 for an instance that it does not know. */
  public synchronized long idOf(Object instance) {
    Entry entry = find(instance);
    return entry == null ? 0 : entry.id;
  }

  public synchronized void put(Object instance, long id) {
    Entry entry = find(instance);
    if (entry == null) {
      dropCollected();
      if (++size > table.length) {
        grow();
      }
      entry = new Entry(instance, System.identityHashCode(instance), collected);
      link(entry);
    }
    entry.id = id;
    entry.commit = commit;
  }

  /** What it learns from now on rests on the commit with this number. */
  public synchronized void beginCommit(long sequence) {
    commit = sequence;
  }

  /** The ids of a commit that is lost may be given to other objects. */
  public synchronized void forget(LongPredicate isLost) {
    for (Entry first : table) {
      for (Entry entry = first; entry != null; entry = entry.next) {
        entry.id = isLost.test(entry.commit) ? 0 : entry.id;
      }
    }
    commit = 0;
  }

  private @Nullable Entry find(Object instance) {
    int hash = System.identityHashCode(instance);
    Entry entry = table[hash & (table.length - 1)];
    while (entry != null && !(entry.hash == hash && entry.refersTo(instance))) {
      entry = entry.next;
    }
    return entry;
  }

  private void link(Entry entry) {
    int place = entry.hash & (table.length - 1);
    entry.next = table[place];
    table[place] = entry;
  }

  private void grow() {
    @Nullable Entry[] old = table;
    table = new Entry[2 * old.length];
    for (Entry first : old) {
      relink(first, null);
    }
  }

  private void relink(@Nullable Entry first, @Nullable Entry except) {
    Entry entry = first;
    while (entry != null) {
      Entry next = entry.next;
      if (!entry.equals(except)) {
        link(entry);
      }
      entry = next;
    }
  }

  private void dropCollected() {
    while (collected.poll() instanceof Entry gone) {
      int place = gone.hash & (table.length - 1);
      Entry first = table[place];
      table[place] = null;
      relink(first, gone);
      size--;
    }
  }
}
