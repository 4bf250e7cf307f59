package dev.tenet;

import org.jspecify.annotations.Nullable;

/** The database directory is missing, locked, damaged or cannot be written. */
public sealed class StorageException extends TenetException permits OutcomeUnknownException {
  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
