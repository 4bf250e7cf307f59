package dev.tenet.internal.persistence.base;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The database could not be opened, read or written. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CAUSE_DEPTH = 32;

  private final boolean outcomeUnknown;
  private final boolean setback;

  public StoreException(String message) {
    this(message, null, false);
  }

  private StoreException(@Nullable String message, @Nullable Throwable cause, boolean unknown) {
    this(message, cause, unknown, false);
  }

  private StoreException(
      @Nullable String message, @Nullable Throwable cause, boolean unknown, boolean setback) {
    super(message, cause);
    this.setback = setback;
    this.outcomeUnknown = unknown;
  }

  public static StoreException damaged(Path file, String problem) {
    return new StoreException(
        file + " is damaged: " + problem + ". Restore the database from a backup.");
  }

  public static StoreException missing(Path file) {
    return new StoreException(file + " is missing. Restore the database from a backup.");
  }

  public static StoreException cannot(String verb, Object file, Throwable cause) {
    return new StoreException(
        "Cannot " + verb + " " + file + ": " + reason(cause) + ".", cause, false);
  }

  public static StoreException writeFailed(Path file, Throwable cause) {
    String what =
        cause instanceof StoreException
            ? cause.getMessage()
            : "Cannot write " + file + ": " + reason(cause) + ".";
    return new StoreException(
        what
            + " Commits that were not acknowledged may or may not be on disk."
            + " Fix the cause, then reopen the database.",
        cause,
        true);
  }

  /** The state in memory may differ from what is stored, so nothing more may be written. */
  public static StoreException outOfStep(
      String message, @Nullable Throwable cause, boolean outcomeUnknown) {
    return new StoreException(message, cause, outcomeUnknown);
  }

  /** Tells whether a write or sync failed, so that appended commits may or may not be on disk. */
  public boolean outcomeUnknown() {
    return outcomeUnknown;
  }

  /** The same failure with the calling thread's stack, since many threads may report it. */
  public StoreException again() {
    return new StoreException(getMessage(), this, outcomeUnknown, setback);
  }

  /** A shared store could not do this now, and goes on. */
  public static StoreException setback(String message, boolean outcomeUnknown) {
    return new StoreException(message, null, outcomeUnknown, true);
  }

  public boolean isSetback() {
    return setback;
  }

  /** The same for a caller that has appended nothing itself. */
  public StoreException withNothingChanged() {
    return new StoreException(getMessage(), this, false, setback);
  }

  private static String reason(Throwable failure) {
    Throwable root = failure;
    for (int depth = 0; depth < MAX_CAUSE_DEPTH && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    if (root instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    if (root instanceof AccessDeniedException denied) {
      return "permission denied for " + denied.getFile();
    }
    String message = root instanceof FileSystemException f ? f.getReason() : root.getMessage();
    return message == null ? root.getClass().getSimpleName() : message;
  }
}
