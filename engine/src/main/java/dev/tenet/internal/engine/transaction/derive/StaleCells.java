package dev.tenet.internal.engine.transaction.derive;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The derived cells that wait to be recomputed: by stage, and within one in the order of their
 * marking. Most writes leave one or two, so these are plain linked lists.
 */
final class StaleCells {
  private static final int MOST_WITHOUT_INDEX = 8;

  /** One stale cell. */
  static final class Mark {
    final Instance object;
    final Field field;
    @Nullable Cause cause;

    /** Whether the cause is a write to the cell's own object. */
    boolean direct;

    @Nullable Mark next;

    Mark(Instance object, Field field) {
      this.object = object;
      this.field = field;
    }
  }

  /** The stale cells of one stage. */
  static final class Stage {
    final int number;
    @Nullable Mark first;
    private @Nullable Mark last;
    private int size;
    private @Nullable Map<Cell, Mark> index;
    private @Nullable Stage later;
    private @Nullable RangesTaken ranges;

    private Stage(int number, @Nullable Stage later) {
      this.number = number;
      this.later = later;
    }

    /** The latest cause is kept, but a direct one is not given up for one through a path. */
    void mark(Instance object, Field field, Cause cause, boolean direct) {
      Mark mark = find(object, field);
      if (mark == null) {
        mark = append(new Mark(object, field));
      }
      if (direct || !mark.direct) {
        mark.cause = cause;
        mark.direct = direct;
      }
    }

    RangesTaken ranges() {
      ranges = ranges == null ? new RangesTaken() : ranges;
      return ranges;
    }

    Map<Cell, Cell.Reason> reasons() {
      Map<Cell, Cell.Reason> reasons = new LinkedHashMap<>();
      for (Mark mark = first; mark != null; mark = mark.next) {
        reasons.put(new Cell(mark.object, mark.field), new Cell.Reason(mark.cause, mark.direct));
      }
      return reasons;
    }

    private @Nullable Mark find(Instance object, Field field) {
      if (index != null) {
        return index.get(new Cell(object, field));
      }
      Mark mark = first;
      while (mark != null && (mark.field != field || !mark.object.equals(object))) {
        mark = mark.next;
      }
      return mark;
    }

    private Mark append(Mark mark) {
      if (last == null) {
        first = mark;
      } else {
        last.next = mark;
      }
      last = mark;
      if (++size > MOST_WITHOUT_INDEX) {
        Mark unindexed = index == null ? first : mark;
        index = index == null ? new HashMap<>() : index;
        for (; unindexed != null; unindexed = unindexed.next) {
          index.put(new Cell(unindexed.object, unindexed.field), unindexed);
        }
      }
      return mark;
    }
  }

  private @Nullable Stage earliest;

  /** Adds the stage if it is not waiting yet. */
  Stage stage(int number) {
    if (earliest == null || earliest.number > number) {
      earliest = new Stage(number, earliest);
    }
    Stage stage = earliest;
    while (stage.number != number) {
      if (stage.later == null || stage.later.number > number) {
        stage.later = new Stage(number, stage.later);
      }
      stage = stage.later;
    }
    return stage;
  }

  @Nullable Stage earliestBelow(int limit) {
    return earliest != null && earliest.number < limit ? earliest : null;
  }

  void removeEarliest() {
    earliest = requireNonNull(earliest).later;
  }

  void clear() {
    earliest = null;
  }
}
