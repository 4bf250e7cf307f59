package dev.tenet.internal.engine.session;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.StorageException;
import dev.tenet.internal.persistence.base.StoreException;
import org.jspecify.annotations.Nullable;

/** Whether a session is open, and if a failure has ended it, which. Any thread may ask. */
final class Lifetime {
  /** These two are made while there is memory for them. */
  private final StoreException unexplained =
      StoreException.outOfStep(
          "Java ran out of memory or stack during a commit, which may or may not be on disk. Open the database again, and look.",
          null,
          true);

  private final StorageException lastResort = translate(unexplained);
  private final Runnable shutDown;
  private volatile boolean closed;
  private volatile @Nullable StoreException fatal;

  /** {@code shutDown} frees all that the session holds, after a failure. */
  Lifetime(Runnable shutDown) {
    this.shutDown = shutDown;
  }

  static StorageException translate(StoreException e) {
    return translate(e, String.valueOf(e.getMessage()));
  }

  private static StorageException translate(StoreException e, String message) {
    return e.outcomeUnknown()
        ? new OutcomeUnknownException(message, e)
        : new StorageException(message, e);
  }

  static StorageException endedBy(StoreException cause) {
    // It may have struck a background thread, in which case nobody has been told yet.
    return new StorageException(
        "The session was closed by an earlier failure. " + cause.getMessage(), cause);
  }

  boolean isClosed() {
    return closed;
  }

  boolean isUsable() {
    return !closed && fatal == null;
  }

  /** Makes every later call fail, and leaves the closing to {@link #fail}. */
  StoreException doom(StoreException cause) {
    fatal = fatal == null ? cause : fatal;
    return cause;
  }

  void markClosed() {
    closed = true;
  }

  void checkOpen() {
    StoreException cause = fatal;
    if (cause != null) {
      throw endedBy(cause);
    }
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
  }

  /**
   * Ends the session for a failure of the store, or for one that follows a commit, since memory may
   * now differ from the disk. Gives what to throw. A setback ends nothing.
   */
  StorageException fail(Throwable cause) {
    try {
      StoreException failure = Committer.cutShort(cause);
      if (failure.isSetback()) {
        return translate(failure);
      }
      fatal = fatal == null ? failure : fatal;
      shutDownAfter(failure);
      return translate(failure, failure.getMessage() + " The session is closed.");
    } catch (VirtualMachineError again) {
      // Thrown as it is, this would say that nothing had changed.
      fatal = fatal == null ? unexplained : fatal;
      return lastResort;
    }
  }

  private void shutDownAfter(StoreException failure) {
    try {
      shutDown.run();
    } catch (RuntimeException | Error again) {
      failure.addSuppressed(
          again.equals(failure) ? new IllegalStateException("closing failed too") : again);
    }
  }
}
