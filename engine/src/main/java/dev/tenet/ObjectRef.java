package dev.tenet;

/**
 * Names an object outside any transaction. It can be passed wherever an object is expected.
 *
 * @param label how messages name it: {@code Customer['Ada']}, or {@code Line#5} if it has no key
 */
public record ObjectRef(String className, long id, String label) {
  @Override
  public String toString() {
    return label;
  }
}
