package dev.tenet.internal.engine.journal;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.value.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a chain of causes into words. */
public final class Causes {
  private static final int KEPT_AT_EACH_END = 4;

  private Causes() {}

  /** The steps, first one first. Each after the first reads on from "which". */
  public static List<String> describe(@Nullable Cause last) {
    Deque<Cause> chain = new ArrayDeque<>();
    for (Cause link = last; link != null; link = link.cause()) {
      if (!(link instanceof Change change
          && change.field() != null
          && change.field().kind() == Field.Kind.HIDDEN)) {
        chain.push(link);
      }
    }
    List<String> steps = new ArrayList<>();
    int skipped = chain.size() - 2 * KEPT_AT_EACH_END;
    int index = 0;
    for (Cause link : chain) {
      if (skipped <= 1 || index < KEPT_AT_EACH_END || index >= KEPT_AT_EACH_END + skipped) {
        steps.add(describe(link, index == 0));
      } else if (index == KEPT_AT_EACH_END) {
        steps.add("led to " + skipped + " more steps");
      }
      index++;
    }
    return List.copyOf(steps);
  }

  private static String describe(Cause link, boolean first) {
    if (link instanceof Act act) {
      return (first ? "running " : "set off ")
          + act.rule()
          + (act.object().type().isRoot() ? "" : " on " + act.object());
    }
    Change change = (Change) link;
    Field field = change.field();
    String place = change.object() + "." + field;
    return switch (change.kind()) {
      case CREATED -> (first ? "creating " : "created ") + change.object();
      case DELETED -> (first ? "deleting " : "deleted ") + change.object();
      case ADDED -> (first ? "adding " : "added ") + Text.brief(change.after()) + " to " + place;
      case REMOVED ->
          (first ? "removing " : "removed ") + Text.brief(change.before()) + " from " + place;
      case ASSIGNED ->
          requireNonNull(field).isDerived() && !first
              ? "changed " + place
              : (first ? "" : "set ")
                  + place
                  + " "
                  + Text.brief(change.before())
                  + " -> "
                  + Text.brief(change.after());
    };
  }
}
