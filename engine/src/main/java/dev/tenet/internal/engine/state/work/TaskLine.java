package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.timers.DueQueue;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tasks of one name, and whose turn it is. */
@SuppressWarnings("ReferenceEquality") // A row that has changed is another row.
public final class TaskLine {
  private static final Comparator<TaskRow> TURN =
      Comparator.comparing(TaskRow::priority, Comparator.reverseOrder())
          .thenComparingLong(TaskRow::id);

  private final Undo undo;

  /** The ready tasks that no lane holds back. */
  private final DueQueue<TaskRow> offered;

  private final Buckets<Object, TaskRow> lanes = new Buckets<>();

  /**
   * A failure that is retried keeps its id, so the oldest of a lane need not be the one in hand.
   */
  private final Buckets<Object, TaskRow> runningInLane = new Buckets<>();

  private final Buckets<Instance, TaskRow> bySubject = new Buckets<>();
  private final Map<TaskRow.State, int[]> counts = new EnumMap<>(TaskRow.State.class);

  TaskLine(Undo undo) {
    this.undo = undo;
    offered = new DueQueue<>(TURN, Table.keeper(undo));
    for (TaskRow.State state : TaskRow.State.values()) {
      counts.put(state, new int[1]);
    }
  }

  /** The task whose turn it is, if its concurrency and rate allow. */
  public @Nullable TaskRow next() {
    return offered.first();
  }

  public int count(TaskRow.State state) {
    return Pin.seen(requireNonNull(counts.get(state)))[0];
  }

  /** The unfinished ones, oldest first. */
  public Collection<TaskRow> on(Instance subject) {
    return bySubject.get(subject);
  }

  public boolean isHeldByItsLane(TaskRow row) {
    return row.lane() != null && row != turnIn(Values.key(row.lane()));
  }

  void index(TaskRow row, boolean add) {
    int[] count = requireNonNull(counts.get(row.state()));
    int before = count[0];
    undo.preserve(count, int[]::clone, 0);
    undo.add(() -> count[0] = before);
    count[0] += add ? 1 : -1;
    if (row.state() == TaskRow.State.FAILED) {
      return;
    }
    bySubject.adjust(row.subject(), row, add, undo);
    if (row.lane() != null) {
      indexInLane(Values.key(row.lane()), row, add);
    } else if (row.state() == TaskRow.State.READY) {
      Table.adjust(offered, row, add);
    }
  }

  private void indexInLane(Object lane, TaskRow row, boolean add) {
    TaskRow before = turnIn(lane);
    lanes.adjust(lane, row, add, undo);
    if (row.state() == TaskRow.State.RUNNING) {
      runningInLane.adjust(lane, row, add, undo);
    }
    TaskRow after = turnIn(lane);
    if (before != null && before != after) {
      offered.remove(before);
    }
    if (after != null && before != after) {
      offered.add(after);
    }
  }

  private @Nullable TaskRow turnIn(Object lane) {
    TaskRow oldest = lanes.after(lane, 0);
    return oldest != null
            && oldest.state() == TaskRow.State.READY
            && runningInLane.get(lane).isEmpty()
        ? oldest
        : null;
  }

  /** Whether it holds what another line does that was built afresh from the same rows. */
  boolean agreesWith(TaskLine fresh) {
    TaskRow mine = next();
    TaskRow theirs = fresh.next();
    while (mine != null && mine == theirs) {
      theirs = fresh.offered.after(mine);
      mine = offered.after(mine);
    }
    return mine == theirs
        && Stream.of(TaskRow.State.values()).allMatch(state -> count(state) == fresh.count(state));
  }
}
