package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * The disk failed while a commit was on its way, so it may or may not have been saved. The session
 * is closed. Open the database again and look.
 */
public final class OutcomeUnknownException extends StorageException {
  public OutcomeUnknownException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
