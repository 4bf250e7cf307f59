package dev.tenet.internal.json;

import dev.tenet.EndedAttempt;
import dev.tenet.Entity;
import dev.tenet.Explanation;
import dev.tenet.LongTransaction;
import dev.tenet.ObjectRef;
import dev.tenet.Revision;
import dev.tenet.TaskInfo;
import dev.tenet.Transaction;
import dev.tenet.Waiting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The answer to {@code why}.
 *
 * @param value null if the question was only about an object
 * @param object null if the value is not one
 */
public record Inquiry(
    @Nullable Explanation value,
    @Nullable ObjectRef object,
    List<Revision> history,
    List<Waiting> waiting,
    List<TaskInfo> tasks,
    List<EndedAttempt> attempts,
    List<LongTransaction.Info> longTransactions) {
  /** How messages name an object that has no key. The language has no such form. */
  private static final Pattern BY_ID =
      Pattern.compile("(\\p{L}[\\p{L}\\p{N}_]*)#(\\d{1,18})(.*)", Pattern.DOTALL);

  /**
   * Asks about an expression, which may start with a name such as {@code Line#5}.
   *
   * @param limit the most changes, triggers, tasks and attempts to give
   * @throws IllegalArgumentException if that name fits no object
   */
  public static Inquiry ask(
      Transaction tx, String expression, Map<String, @Nullable Object> parameters, int limit) {
    Matcher byId = BY_ID.matcher(expression.strip());
    if (!byId.matches()) {
      return about(tx, tx.why(expression, parameters), limit);
    }
    long id = Long.parseLong(byId.group(2));
    Entity object =
        tx.byId(id).filter(found -> found.className().equals(byId.group(1))).orElse(null);
    if (object != null) {
      // A name of the same length keeps the columns of any error right.
      String name = byId.group(1) + "_" + byId.group(2);
      Map<String, @Nullable Object> all = new HashMap<>(parameters);
      all.put(name, object);
      return about(tx, tx.why(name + byId.group(3), all), limit);
    }
    List<Revision> history = tx.history(id, null, Math.max(1, limit));
    if (history.isEmpty()
        || !byId.group(3).isEmpty()
        || !history.get(0).change().object().className().equals(byId.group(1))) {
      throw new IllegalArgumentException("there is no " + byId.group(1) + "#" + id);
    }
    return new Inquiry(
        null,
        history.get(0).change().object(),
        history,
        List.of(),
        List.of(),
        tx.attempts(id, limit),
        List.of());
  }

  private static Inquiry about(Transaction tx, Explanation value, int limit) {
    if (value.value() instanceof ObjectRef object) {
      Entity entity = tx.byId(object.id()).orElseThrow();
      return new Inquiry(
          value.attribute() == null ? null : value,
          object,
          tx.history(object.id(), null, limit),
          tx.waiting(entity, limit),
          tx.tasks(entity, limit),
          tx.attempts(object.id(), limit),
          tx.longTransactions(entity, limit));
    }
    return new Inquiry(
        value,
        null,
        value.object() == null
            ? List.of()
            : tx.history(value.object().id(), value.attribute(), limit),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }
}
