package dev.tenet.internal.engine.value;

/** Passes on whatever was thrown. */
public final class Throwables {
  private Throwables() {}

  /**
   * Never returns. Other JVM languages can throw checked exceptions from a callback, and get them
   * back as they are.
   */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> RuntimeException rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }
}
