package dev.tenet.internal.engine.program.design;

import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists what one {@code solve} tests, in order. */
final class Requirements {
  /**
   * One test of a combination.
   *
   * @param entry the entry that it belongs to
   * @param needs how many entries must have their candidates first
   * @param condition null unless the schema declares it
   */
  record Requirement(
      AdvisedCondition advised,
      int entry,
      int needs,
      Predicate<Combination> holds,
      CompiledEntry.@Nullable Condition condition) {}

  private final Machine machine;
  private final Placement placement;
  private final SolvedObjects objects;
  private final List<Slot> entries;
  private final List<Requirement> requirements = new ArrayList<>();

  private Requirements(Machine machine, Placement placement, SolvedObjects objects) {
    this.machine = machine;
    this.placement = placement;
    this.objects = objects;
    this.entries = objects.slots();
  }

  static List<Requirement> of(Machine machine, Placement placement, SolvedObjects objects) {
    Requirements all = new Requirements(machine, placement, objects);
    List<Slot> entries = objects.slots();
    for (int i = 0; i < entries.size(); i++) {
      int entry = i;
      all.addWish(entry, Wish.INCREASE);
      all.addWish(entry, Wish.DECREASE);
      all.addConditions(entry, false);
      all.add(
          entry,
          entry + 1,
          "there is no candidate",
          List.of(),
          combination -> !placement.candidates(entry, combination).isEmpty(),
          null);
    }
    for (int entry = 0; entry < entries.size(); entry++) {
      all.addConditions(entry, true);
    }
    return all.requirements;
  }

  private void addConditions(int entry, boolean late) {
    List<CompiledEntry.Condition> conditions = entries.get(entry).code().conditions();
    for (int i = 0; i < conditions.size(); i++) {
      CompiledEntry.Condition condition = conditions.get(i);
      if (entries.get(entry).step().lateConditions().contains(i) == late) {
        add(
            entry,
            late ? entries.size() : entry + 1,
            condition.declared().check().text(),
            condition.declared().advice(),
            combination -> condition.check().isTrue(machine, placement.inputsOf(entry)),
            condition);
      }
    }
  }

  private void addWish(int entry, Wish wish) {
    if (!placement.wishes(entry, wish)) {
      return;
    }
    Object present = placement.present(entry);
    if (present == null) {
      throw Refusal.error(
          "cannot " + wish + " '" + entries.get(entry).label() + "', because it has no value yet");
    }
    boolean increase = wish == Wish.INCREASE;
    add(
        entry,
        entry + 1,
        "value " + (increase ? "> " : "< ") + Text.brief(present),
        List.of(new DesignEntry.Move(null, entries.get(entry).field().name(), increase)),
        combination -> Integer.signum(compare(entry, combination, present)) == (increase ? 1 : -1),
        null);
  }

  /** Values that have no order of their own, such as objects, have that of their list. */
  private int compare(int entry, Combination combination, Object present) {
    Type type = entries.get(entry).field().type();
    Object value = placement.value(entry);
    if (value != null && Types.isOrdered(type)) {
      return Values.order(type).compare(value, present);
    }
    OptionalInt position =
        placement.candidates(entry, combination) instanceof ListedCandidates list && value != null
            ? list.positionOf(present)
            : OptionalInt.empty();
    return position.isEmpty()
        ? 0
        : Integer.compare(combination.position(entry), position.getAsInt());
  }

  private void add(
      int entry,
      int needs,
      String text,
      List<DesignEntry.Move> advice,
      Predicate<Combination> holds,
      CompiledEntry.@Nullable Condition condition) {
    requirements.add(
        new Requirement(
            new AdvisedCondition(
                requirements.size(),
                entries.get(entry).label() + ": " + text,
                resolve(entry, advice)),
            entry,
            needs,
            holds,
            condition));
  }

  /**
   * Replaces moves on calculated entries by those that stand for them, and drops those on fixed
   * ones.
   */
  private List<AdvisedCondition.Move> resolve(int from, List<DesignEntry.Move> advice) {
    List<AdvisedCondition.Move> moves = new ArrayList<>();
    Set<AdvisedCondition.Move> seen = new HashSet<>();
    Deque<AdvisedCondition.Move> open = locate(from, advice);
    while (!open.isEmpty()) {
      AdvisedCondition.Move move = open.pop();
      int entry = move.entry();
      if (!seen.add(move) || placement.wishes(entry, Wish.FIX)) {
        continue;
      }
      if (entries.get(entry).declared().source() instanceof DesignEntry.Calculate calculated) {
        locate(entry, move.increase() ? calculated.increase() : calculated.decrease())
            .descendingIterator()
            .forEachRemaining(open::push);
      } else {
        moves.add(move);
      }
    }
    return moves;
  }

  /** Finds the entries of one entry's moves, and drops those whose object is missing. */
  private Deque<AdvisedCondition.Move> locate(int from, List<DesignEntry.Move> moves) {
    Deque<AdvisedCondition.Move> located = new ArrayDeque<>();
    for (DesignEntry.Move move : moves) {
      int entry = objects.placeOf(entries.get(from).object(), move);
      if (entry >= 0) {
        located.add(new AdvisedCondition.Move(entry, move.increase()));
      }
    }
    return located;
  }
}
