package dev.tenet;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The parent of Tenet's own exceptions. Its message is written for the user. */
public abstract sealed class TenetException extends RuntimeException
    permits SchemaException, RefusedException, ImportException, StorageException {
  TenetException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
