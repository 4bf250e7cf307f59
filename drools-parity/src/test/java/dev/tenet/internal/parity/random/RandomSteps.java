package dev.tenet.internal.parity.random;

import java.util.ArrayList;
import java.util.List;

/** Makes transactions. */
public final class RandomSteps {
  private final Dice dice;
  private int nextId;

  public RandomSteps(Dice dice, int firstId) {
    this.dice = dice;
    this.nextId = firstId;
  }

  /**
   * If {@code strict}, a savepoint comes first in its transaction, when nothing awaits evaluation.
   */
  List<Step> history(int length, boolean strict) {
    List<Step> steps = new ArrayList<>();
    steps.add(new Step(List.of(new Change.Hire(), insert(), insert(), insert()), -1));
    while (steps.size() < length) {
      List<Change> changes = changes();
      int savepoint = strict ? 0 : dice.below(changes.size());
      steps.add(new Step(changes, dice.oneIn(4) ? savepoint : -1));
    }
    return steps;
  }

  public List<Change> changes() {
    List<Change> changes = new ArrayList<>();
    for (int left = 1 + dice.below(4); left > 0; left--) {
      changes.add(
          switch (dice.below(10)) {
            case 0, 1, 2 -> insert();
            case 3, 4, 5, 6 ->
                new Change.Update(
                    dice.below(100), dice.of("setA", "setB", "setFuel"), dice.below(4));
            case 7 -> new Change.Delete(dice.below(100));
            default -> new Change.Focus(dice.of("g1", "g2", "g3"));
          });
    }
    return changes;
  }

  private Change insert() {
    String type = dice.of("Part", "Part", "Shelf", "Job");
    return new Change.Insert(
        type, nextId++, dice.below(4), dice.below(4), 1 + dice.below(4), dice.below(100));
  }
}
