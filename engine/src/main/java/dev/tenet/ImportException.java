package dev.tenet;

/**
 * Files could not be imported. The message lists the first bad rows, with file, line and column.
 */
public final class ImportException extends TenetException {
  public ImportException(String message) {
    super(message, null);
  }
}
