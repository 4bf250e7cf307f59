package dev.tenet;

import org.jspecify.annotations.Nullable;

/** Answers the {@code ask} entries of design rules. It runs inside the transaction. */
@FunctionalInterface
public interface Answers {
  /** The value for one entry of an object, or null if there is none to give. */
  @Nullable Object answer(ObjectRef object, String entry, String prompt);
}
