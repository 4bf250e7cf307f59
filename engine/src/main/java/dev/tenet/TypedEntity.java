package dev.tenet;

/**
 * The parent of the interfaces that {@link TypedJava} generates. A typed entity lives as long as
 * its {@link Entity}, and can be passed wherever an object is expected.
 */
public interface TypedEntity {
  /** The same object, untyped. */
  Entity entity();
}
