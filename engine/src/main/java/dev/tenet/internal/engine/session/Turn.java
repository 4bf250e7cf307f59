package dev.tenet.internal.engine.session;

import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import org.jspecify.annotations.Nullable;

/** What a turn under the write lock has left to wait for, report and throw. */
final class Turn<T extends @Nullable Object> {
  @Nullable T value;
  @Nullable Throwable thrown;

  /** The store's last commit when it began, and when it ended. */
  long before;

  long sequence;

  /** The same but for commits that only store ids, which a refusal can be thrown without. */
  long cause;

  /** How many commits the listeners are to have heard of; zero if it made none. */
  long toTell;

  /** Whether the application's own work was committed, and if so as which commit of the store. */
  boolean committed;

  long own;

  /** Null unless instances take turns at the store. */
  SharedStore.@Nullable Turn shared;

  /** Waits until it is durable. A setback is thrown only if it concerns the work itself. */
  void awaitDurable(Store store) {
    if (shared == null) {
      store.awaitDurable(sequence);
      return;
    }
    if (committed) {
      store.awaitDurable(own);
    }
    try {
      store.awaitDurable(sequence);
    } catch (StoreException e) {
      // The due work that followed a commit is still stored as due, if it is lost.
      if (!committed || !e.isSetback()) {
        throw sequence > before ? e : e.withNothingChanged();
      }
    }
    if (sequence <= before) {
      shared.confirm();
    }
  }
}
