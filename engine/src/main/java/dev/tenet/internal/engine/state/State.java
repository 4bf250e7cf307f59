package dev.tenet.internal.engine.state;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.state.work.WorkTables;
import java.util.Map;
import java.util.function.Function;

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

  /** The same data under a later layout; see {@link ObjectTable#continuedAs}. */
  public State continuedAs(
      Layout later, Continuity continuity, Function<ClassDef, Map<Field, Object>> defaults) {
    ObjectTable continued = objects.continuedAs(later, continuity, defaults);
    return new State(continued, work.continuedAs(later), ids, undo);
  }

  public static State empty(Layout layout) {
    Undo undo = new Undo();
    return new State(
        new ObjectTable(layout, undo), WorkTables.empty(layout, undo), new Ids(), undo);
  }
}
