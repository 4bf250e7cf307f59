package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import org.jspecify.annotations.Nullable;

/** Marks the rows that a {@code forget} could not erase, so that their bytes go once they end. */
public final class Holds extends Table<Holds.Hold> {
  /** The key is that of the marked row's record. */
  public record Hold(long id, long key) implements Row {}

  private final KeyTable<Long, Hold> byKey = new KeyTable<>();

  Holds(Undo undo) {
    super(Space.HOLD, undo);
  }

  public @Nullable Hold on(long key) {
    return byKey.get(key);
  }

  @Override
  void index(Hold row, boolean add) {
    byKey.put(row.key(), add ? row : null, undo);
  }

  @Override
  public boolean write(Hold row, Output out) {
    out.number(row.key());
    return true;
  }

  @Override
  public Hold read(long id, Input in) {
    return new Hold(id, in.number());
  }
}
