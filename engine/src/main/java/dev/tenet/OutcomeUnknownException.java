package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * A commit may or may not have been saved. If the disk has failed, the session is closed: open the
 * database again and look. If PostgreSQL stayed out of reach, the session goes on, and the commit
 * may yet be saved: repeat it with {@link Transactor#writeOnce}.
 */
public final class OutcomeUnknownException extends StorageException {
  public OutcomeUnknownException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
