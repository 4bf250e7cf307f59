package dev.tenet.internal.engine.state.journal;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Marks the changes that cancel out as interim, so that traces and the history leave them out. */
public final class NetEffect {
  /** {@code row} is null for a single value, and else the id of an element or a mirror's member. */
  private record Place(Instance object, Field field, @Nullable Object row) {}

  private NetEffect() {}

  /** Takes the entries from one on, all of which must have been followed up. */
  public static void since(Journal journal, int start) {
    Map<Place, Change> open = new HashMap<>();
    for (Change change : journal.visibleChangesFrom(start)) {
      Field field = change.field();
      if (field == null) {
        continue;
      }
      Place place = new Place(change.object(), field, rowOf(change));
      Change earlier = open.put(place, change);
      if (earlier != null && change.kind() == Change.Kind.ASSIGNED) {
        earlier.markInterim();
        change.startFrom(earlier);
        if (Values.identical(change.before(), change.after())) {
          change.markInterim();
        }
      } else if (earlier != null
          && change.kind() == Change.Kind.ADDED
          && Values.identical(earlier.before(), change.after())) {
        earlier.markInterim();
        change.markInterim();
      }
    }
  }

  private static @Nullable Object rowOf(Change change) {
    Element element = change.element();
    if (element != null) {
      return element.id();
    }
    return change.kind() == Change.Kind.ASSIGNED
        ? null
        : change.kind() == Change.Kind.ADDED ? change.after() : change.before();
  }
}
