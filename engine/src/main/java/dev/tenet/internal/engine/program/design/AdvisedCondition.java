package dev.tenet.internal.engine.program.design;

import java.util.List;

/**
 * A condition as the search knows it.
 *
 * @param rank its place in the order in which conditions are tested
 * @param label its entry and its text
 * @param advice with those of calculated entries replaced by the moves that stand for them
 */
public record AdvisedCondition(int rank, String label, List<Move> advice) {
  /** To the next or previous candidate of the entry at a place of the plan. */
  public record Move(int entry, boolean increase) {}
}
