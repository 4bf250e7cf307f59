package dev.tenet;

/**
 * A value of typed Java: an enum, a struct or a {@link Ref}. It can be passed wherever a value is
 * expected, also inside a collection.
 */
public interface TypedValue {
  /** The same value as {@link Entity} takes it. Its parts may be typed. */
  Object untyped();
}
