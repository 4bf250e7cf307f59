package dev.tenet;

import org.jspecify.annotations.Nullable;

/** The database is missing, locked, damaged, out of reach or cannot be written. */
public sealed class StorageException extends TenetException permits OutcomeUnknownException {
  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
