package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;

/** A table whose rows each belong to one long transaction. */
public abstract class LongParts<R extends LongParts.Part> extends Table<R> {
  /** A row of such a table. */
  public interface Part extends Row {
    /** The id of its long transaction. */
    long owner();
  }

  private final Buckets<Long, R> byOwner = new Buckets<>();

  LongParts(Space space, Undo undo) {
    super(space, undo);
  }

  /** Oldest first, as a live view. */
  public final Collection<R> of(LongTransactions.Open owner) {
    return byOwner.get(owner.id());
  }

  @Override
  void index(R row, boolean add) {
    byOwner.adjust(row.owner(), row, add, undo);
  }
}
