package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;

/** The checks that long transactions have left pending: a row for each one that shares a check. */
public final class PendingChecks extends LongParts<PendingChecks.Pending> {
  /** The object may since have been deleted, or have lost the constraint. */
  public record Pending(long id, long owner, long object, String constraint) implements Part {}

  private final Buckets<Long, Pending> byObject = new Buckets<>();

  PendingChecks(Undo undo) {
    super(Space.PENDING_CHECK, undo);
  }

  public Collection<Pending> on(Instance object) {
    return byObject.get(object.id());
  }

  public boolean has(Rule constraint, Instance object) {
    for (Pending row : on(object)) {
      if (row.constraint().equals(constraint.name())) {
        return true;
      }
    }
    return false;
  }

  @Override
  void index(Pending row, boolean add) {
    super.index(row, add);
    byObject.adjust(row.object(), row, add, undo);
  }

  @Override
  public boolean write(Pending row, Output out) {
    out.number(row.owner()).number(row.object()).text(row.constraint());
    return true;
  }

  @Override
  public Pending read(long id, Input in) {
    return new Pending(id, in.number(), in.number(), in.text());
  }
}
