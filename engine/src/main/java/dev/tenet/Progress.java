package dev.tenet;

/**
 * Hears how far a long change of schema has come. It runs inside the change, so it may not use the
 * session, and what it throws undoes the change.
 */
@FunctionalInterface
public interface Progress {
  /**
   * Is called after every few thousand objects.
   *
   * @param stage such as {@code copying objects}
   */
  void at(String stage, long done, long total);
}
