package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;

/** Marks the objects that are not plain facts. Each row has the id of its object. */
public final class Standings extends Table<Standings.Standing> {
  /** Why an object is there. */
  public enum Kind {
    /** It is no fact, and lasts while something refers to it. */
    PART,
    /** It is a fact while some match supports it. */
    LOGICAL
  }

  /** That of one object. */
  public record Standing(long id, Kind kind) implements Row {}

  Standings(Undo undo) {
    super(Space.STANDING, undo);
  }

  public boolean is(Instance object, Kind kind) {
    Standing standing = all().isEmpty() ? null : get(object.id());
    return standing != null && standing.kind() == kind;
  }

  @Override
  public boolean write(Standing row, Output out) {
    out.number(row.kind() == Kind.PART ? 0 : 1);
    return true;
  }

  @Override
  public Standing read(long id, Input in) {
    return new Standing(id, in.number() == 0 ? Kind.PART : Kind.LOGICAL);
  }
}
