package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Op;
import org.jspecify.annotations.Nullable;

/**
 * What is done with the elements of a comprehension, which says what an index can do for it.
 *
 * @param fold the function that it is the argument of; {@code LIST} where it is kept whole, {@code
 *     PAGE} where only its start is taken, and null where it is just walked
 */
record Purpose(@Nullable Op fold) {
  static final Purpose WALK = new Purpose(null);

  @Nullable Op quantifier() {
    return fold == Op.ANY || fold == Op.ALL ? fold : null;
  }

  boolean takesTheStart() {
    return fold == Op.PAGE || fold == Op.FIRST;
  }
}
