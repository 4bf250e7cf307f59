package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * Something that a rule did in a transaction.
 *
 * @param object null for a schema-level rule
 * @param detail for {@link Kind#FAILED}, the cause and what happens next; {@code started} for the
 *     start of a task; otherwise empty
 */
public record Firing(String rule, Kind kind, @Nullable ObjectRef object, String detail)
    implements Step {
  /** What it did. */
  public enum Kind {
    /** A constraint ran its repair. */
    REPAIRED,
    /**
     * A trigger or rule fired, and its action runs now, at commit or separately; or a task started.
     */
    FIRED,
    /** It would have fired, but is suspended. */
    LOGGED,
    /** An activation's deadline passed. */
    TIMED_OUT,
    /** A separate action, a timeout or the block of a task ran. */
    RAN,
    /** One of those was refused, or an attempt at a task failed. */
    FAILED,
    /** The compensation of a failed action ran. */
    COMPENSATED
  }

  /** Such as {@code Item.reorder fired on Item['bolts']}. */
  @Override
  public String toString() {
    String on = object == null ? "" : " on " + object;
    return rule
        + switch (kind) {
          case REPAIRED -> " ran its repair" + on;
          case FIRED -> (detail.isEmpty() ? " fired" : " " + detail) + on;
          case LOGGED -> " was logged" + on + ", since it is suspended";
          case TIMED_OUT -> " timed out" + on;
          case RAN -> " ran" + on + ", in its own transaction";
          case FAILED -> " failed" + on + ": " + detail;
          case COMPENSATED -> " was compensated" + on + ", in its own transaction";
        };
  }
}
