package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * Answers the {@code ask} entries of design rules. It runs inside the transaction, on its thread,
 * so other writers wait for it, and it must not use the session.
 */
@FunctionalInterface
public interface Answers {
  /**
   * A value of the attribute's type, with an {@link ObjectRef} for a reference, or null if there is
   * no answer, or no other. A wrong value or an exception refuses the {@code solve}.
   */
  @Nullable Object answer(Question question);

  /** How a new answer should differ from the previous one. */
  enum Direction {
    /** This is the first question about the entry. */
    NONE,
    INCREASE,
    DECREASE
  }

  /** One question. It is valid until it is answered. */
  interface Question {
    /** The object that is being solved. */
    ObjectRef object();

    /** The name of the attribute. */
    String entry();

    /** The text of {@code ask}. */
    String prompt();

    /** The move that asks again, if any. */
    Direction direction();

    /** The value that the move starts from; null in the first question. */
    @Nullable Object previous();

    /**
     * Reads typed text as an answer, by the attribute's type. A reference is given by its key.
     *
     * @throws IllegalArgumentException with the cause, if the text is no such value
     */
    Object parse(String text);
  }
}
