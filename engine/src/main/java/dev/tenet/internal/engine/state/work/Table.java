package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.timers.DueQueue;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored rows of one kind. Undoing, committing, loading, following and changing the schema work
 * on any table, so a new kind of row is a subclass, a {@link Space} and a place in {@link
 * WorkTables}.
 */
public abstract class Table<R extends Row> {
  final Undo undo;
  private final Space space;
  private final RowSet<R> rows;

  Table(Space space, Undo undo) {
    this.space = space;
    this.undo = undo;
    rows = new RowSet<>();
  }

  /** Shares the rows of a table of an earlier schema. */
  Table(Table<R> earlier) {
    space = earlier.space;
    undo = earlier.undo;
    rows = earlier.rows;
  }

  /**
   * False if the row is not stored: that of a local rule, a transient object or one transaction.
   */
  public abstract boolean write(R row, Output out);

  /** Null if the row means nothing without something that is missing. */
  public abstract @Nullable R read(long id, Input in);

  /** Says which row a record is, for one that cannot be read whole. */
  public String describe(Input record) {
    return "a record of the kind " + space;
  }

  /** The objects that the row may need after they have been deleted, within any value. */
  public Object mentions(R row) {
    return List.of();
  }

  /** Keeps the table's own indexes, with {@link #undo}. */
  void index(R row, boolean add) {}

  public final Space space() {
    return space;
  }

  public final @Nullable R get(long id) {
    return rows.get(id);
  }

  /** The first row with a larger id. */
  public final @Nullable R after(long id) {
    return rows.after(id);
  }

  /** The rows with larger ids, oldest first. */
  public final Stream<R> from(long id) {
    return rows.from(id);
  }

  /** Oldest first, as a live view. */
  public final Collection<R> all() {
    return rows;
  }

  /** Adds, changes or removes a row. A transaction does so through its journal. */
  public final void replace(@Nullable R before, @Nullable R after) {
    if (before != null) {
      rows.delete(before.id(), undo);
      index(before, false);
    }
    if (after != null) {
      rows.insert(after, undo);
      index(after, true);
    }
  }

  static DueQueue.Keeper keeper(Undo undo) {
    return new DueQueue.Keeper() {
      @Override
      public void onUndo(Runnable step) {
        undo.add(step);
      }

      @Override
      public <P> void preserve(P part, Function<P, Object> image) {
        undo.preserve(part, image, 0);
      }

      @Override
      public <P> P seen(P part) {
        return Pin.seen(part);
      }
    };
  }

  static <T> void adjust(DueQueue<T> queue, T item, boolean add) {
    if (add) {
      queue.add(item);
    } else {
      queue.remove(item);
    }
  }

  final void adjust(RowSet<R> set, R row, boolean add) {
    if (add) {
      set.insert(row, undo);
    } else {
      set.delete(row.id(), undo);
    }
  }

  static boolean isStored(Rule rule, @Nullable Instance object) {
    return !rule.settings().local() && (object == null || !object.shape().isTransient());
  }

  /** Records name their rules by text. */
  static Rule readRule(Input in, SchemaModel schema) {
    String name = in.text();
    return requireNonNull(schema.ruleNamed(name), () -> "the stored schema has no rule " + name);
  }
}
