package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.engine.api.importing.files.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Which of two ways a column is written in: with a decimal point or comma, or with the day or month
 * first. A cell that can be read only one way decides it for the others.
 */
final class Convention {

  private final String firstWay;
  private final String secondWay;
  private @Nullable Boolean usesFirst;
  private String witness = "";

  /** The ways complete the phrase "it has ...". */
  Convention(String firstWay, String secondWay) {
    this.firstWay = firstWay;
    this.secondWay = secondWay;
  }

  /** Null while nothing has decided it. */
  @Nullable Boolean usesFirst() {
    return usesFirst;
  }

  /** Decides it; {@code because} completes the phrase "but ... the other way". */
  void decide(boolean first, String because) {
    usesFirst = first;
    witness = because;
  }

  /** Notes a cell that fits only one way, and refuses it if the column is written the other way. */
  void observe(boolean first, String text) {
    if (usesFirst == null) {
      decide(first, quote(text) + " in the same column has");
    } else if (usesFirst != first) {
      throw new BadInput(
          quote(text)
              + " has "
              + (first ? firstWay : secondWay)
              + ", but "
              + witness
              + " "
              + (first ? secondWay : firstWay));
    }
  }
}
