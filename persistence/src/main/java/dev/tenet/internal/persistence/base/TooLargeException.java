package dev.tenet.internal.persistence.base;

/** A commit would hold more than the store can take. Nothing of it has been written. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooLargeException(long mostBytes) {
    super(
        "one commit cannot hold more than "
            + (mostBytes % (1 << 30) == 0 ? (mostBytes >> 30) + " GiB" : mostBytes + " bytes"));
  }
}
