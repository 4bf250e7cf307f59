package dev.tenet;

import dev.tenet.internal.engine.value.Text;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened in a transaction: a link in a refusal's chain of causes, or a line of a
 * trace. Steps are immutable, name objects by {@link ObjectRef}, and show true values whatever
 * masks them.
 */
public sealed interface Step
    permits Firing, Step.Change, Step.Activated, Step.Emitted, Step.Omitted {
  /**
   * A change to an object.
   *
   * @param attribute null for a creation, a deletion or a change of class
   * @param before the earlier value, or the removed element
   * @param after the new value, or the added element. A derived collection gives neither
   * @param rule the rule whose action or repair is responsible; null for the application
   */
  record Change(
      Kind kind,
      ObjectRef object,
      @Nullable String attribute,
      @Nullable Object before,
      @Nullable Object after,
      @Nullable String rule)
      implements Step {
    /** What changed. */
    public enum Kind {
      CREATED,
      DELETED,
      ASSIGNED,
      /** A derived attribute followed its inputs. */
      DERIVED,
      ADDED,
      REMOVED,
      /** The object changed its class. {@code before} and {@code after} name the two classes. */
      BECAME
    }

    /** Such as {@code Line#5.quantity 4 -> 8}. */
    @Override
    public String toString() {
      String place = object + "." + attribute;
      return switch (kind) {
        case CREATED -> "created " + object;
        case DELETED -> "deleted " + object;
        case BECAME -> object + " changed class from " + before + " to " + after;
        case ADDED -> "added " + Text.brief(after) + " to " + place;
        case REMOVED -> "removed " + Text.brief(before) + " from " + place;
        case ASSIGNED, DERIVED ->
            before == null && after == null
                ? "changed " + place
                : place + " " + Text.brief(before) + " -> " + Text.brief(after);
      };
    }
  }

  /** A trigger was activated. */
  record Activated(String trigger, ObjectRef object, @Nullable Instant deadline) implements Step {
    @Override
    public String toString() {
      return "activated "
          + trigger
          + " on "
          + object
          + (deadline == null ? "" : ", with the deadline " + deadline);
    }
  }

  /** A message was emitted. */
  record Emitted(Message message) implements Step {
    @Override
    public String toString() {
      return "emitted " + message.name() + "(" + Text.pairs(message.fields()) + ")";
    }
  }

  /** Stands for steps that are left out of a long list. */
  record Omitted(long count) implements Step {
    @Override
    public String toString() {
      return Text.count(count, "more step");
    }
  }
}
