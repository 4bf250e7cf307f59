package dev.tenet.internal.parity.examples;

import static dev.tenet.internal.parity.examples.Examples.insert;

import dev.tenet.internal.parity.Facts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A row of cubes for the Waltz rules to label. A point is 100 times its x, plus its y. */
final class WaltzDrawing {
  private static final int CUBES = 4;
  private static final int SPACING = 2000;
  private static final int CENTRE = 1010;
  private static final List<Integer> OUTLINE = List.of(1018, 1714, 1706, 1002, 306, 314);

  private WaltzDrawing() {}

  static List<Consumer<Facts>> label(Instances in) {
    List<Object> facts = new ArrayList<>();
    for (int shift = 0; shift < CUBES * SPACING; shift += SPACING) {
      for (int i = 0; i < OUTLINE.size(); i++) {
        int corner = shift + OUTLINE.get(i);
        facts.add(in.make("Line", corner, shift + OUTLINE.get((i + 1) % OUTLINE.size())));
        if (i % 2 == 1) {
          facts.add(in.make("Line", corner, shift + CENTRE));
        }
      }
    }
    facts.add(in.make("Stage", in.constant("Stage", "DUPLICATE")));
    return List.of(insert(facts.toArray()));
  }
}
