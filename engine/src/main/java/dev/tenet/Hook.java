package dev.tenet;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that a schema hands to the application. A framework can check its handlers against
 * these before it opens a session.
 *
 * @param name the one that {@link Tenet.Builder} takes for its handler
 * @param parameters in order. A message has the fields of all {@code emit} statements of its name
 * @param returns null if no result is wanted
 */
public record Hook(Kind kind, String name, Map<String, Type> parameters, @Nullable Type returns) {
  /** Which method of the builder takes its handler. */
  public enum Kind {
    /** For {@link Tenet.Builder#onTask}. */
    TASK,
    /**
     * For {@code onMessage}. Those that only DRL or the application's scripts emit are not known.
     */
    MESSAGE,
    /** For {@link Tenet.Builder#function}. */
    FUNCTION
  }

  /**
   * The type of a value.
   *
   * @param name as a schema spells it, such as {@code list<Status>}
   * @param javaClass what its values are instances of, or {@code Object} if that is not known
   * @param choices the values of an enum; empty for other types
   * @param parts the parts of a struct, the {@code element} of a list or set, or the {@code key}
   *     and {@code value} of a map
   * @param isStruct tells a struct from a map, since each is a {@link Map}
   */
  public record Type(
      String name,
      Class<?> javaClass,
      List<String> choices,
      Map<String, Type> parts,
      boolean isStruct) {}
}
