package dev.tenet.internal.engine.state;

import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.state.work.WorkTables;

/** All that one database holds in memory. It changes in place, under the session's lock. */
public record State(ObjectTable objects, WorkTables work, Ids ids, Undo undo) {
  /** Keeps what it holds now in sight for a long read. */
  public Pin pin() {
    Pin pin = undo.pin();
    try {
      objects.pinned();
    } catch (Throwable e) {
      pin.close();
      throw e;
    }
    return pin;
  }

  public static State empty(Layout layout) {
    Undo undo = new Undo();
    return new State(
        new ObjectTable(layout, undo), WorkTables.empty(layout, undo), new Ids(), undo);
  }
}
