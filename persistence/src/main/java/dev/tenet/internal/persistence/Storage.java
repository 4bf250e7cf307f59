package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.StoreSettings;
import java.nio.file.Path;

/**
 * Where one database is kept. This is the seam between the engine and what lies beneath it. Its
 * {@code toString} names the place, for messages.
 *
 * <p>Every storage applies commits whole and in order, and lets one {@link Store} append at a time.
 */
public interface Storage {
  /**
   * What else a storage promises.
   *
   * @param keepsRecords whether the next store to be opened has the commits of this one. If not,
   *     the engine need not encode them
   * @param waitsForDurability whether a commit becomes durable only some time after it is appended
   */
  record Guarantees(boolean keepsRecords, boolean waitsForDurability) {}

  /** Keeps nothing: each store starts empty, and only counts its commits. */
  static Storage inMemory() {
    return new MemoryStore.Nowhere();
  }

  /** A commit that is durable here survives a kill and a power cut. */
  static Storage inDirectory(Path directory, StoreSettings settings) {
    return new DiskStore.Directory(directory, settings);
  }

  Guarantees guarantees();

  /** Whether its store is a {@link SharedStore}, which other instances may have open too. */
  default boolean isShared() {
    return false;
  }

  /** Whether it is named by a URL, and not by a path. */
  default boolean isOnAServer() {
    return isShared();
  }

  /** Whether messages leave by the storage itself, so that the application may not take them. */
  default boolean takesMessages() {
    return false;
  }

  /** The same place on other terms, which matter only if it is on a server. */
  default Storage on(Terms terms) {
    return this;
  }

  /**
   * Makes a database of the records, where there is none, and reads it back. A failure leaves none.
   */
  void restore(Contents contents);

  /** Whether it holds a database, sound or not. */
  boolean exists();

  /** Opens the database, or creates it. */
  Store open();
}
