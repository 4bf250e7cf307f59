package dev.tenet.internal.console.routes;

import dev.tenet.ClassInfo;
import dev.tenet.Entity;
import dev.tenet.RefusedException;
import dev.tenet.Transaction;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.json.Snapshot;
import dev.tenet.internal.json.ValueText;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a class in the order of one column. Null comes last either way, and equal values
 * keep the order of creation.
 *
 * @param choices the values of its enum, in their order
 * @param plain whether it is a column that {@code sort by} takes
 */
record ObjectOrder(
    String className, String column, boolean descending, List<String> choices, boolean plain) {
  private static final Set<String> ORDERED =
      Set.of("string", "int", "decimal", "double", "bool", "date", "instant", "duration");

  /** A page holds all that comes before it in memory. */
  private static final int DEEPEST = 100_000;

  private static final int READ_AT_ONCE = 10_000;

  private record Keyed(Entity object, @Nullable Comparable<Object> key) {}

  /** Takes a column's name, with a minus before it for the largest first. */
  static ObjectOrder of(ClassInfo type, String sort) {
    String column = sort.replaceFirst("^-", "");
    Optional<ClassInfo.Attribute> attribute =
        type.attributes().stream().filter(each -> each.name().equals(column)).findFirst();
    if (attribute.isEmpty()
        && type.derived().stream().noneMatch(each -> each.name().equals(column))) {
      throw Rejection.badRequest(
          "cannot sort by '" + column + "', which is no attribute of " + type.name());
    }
    return new ObjectOrder(
        type.name(),
        column,
        sort.startsWith("-"),
        attribute.map(ClassInfo.Attribute::choices).orElse(List.of()),
        attribute
            .map(
                each ->
                    ORDERED.contains(each.type())
                        || (!each.choices().isEmpty() && !each.type().contains("<")))
            .orElseGet(
                () ->
                    type.derived().stream()
                        .anyMatch(
                            each -> each.name().equals(column) && ORDERED.contains(each.type()))));
  }

  List<Entity> page(Transaction tx, String where, long skipped, int limit) {
    if (skipped > DEEPEST) {
      throw Rejection.badRequest(
          "a sorted list ends after " + DEEPEST + " objects; narrow it with 'where'");
    }
    try {
      return plain
          ? tx.sortedPage(className, where, column, descending, (int) skipped, limit)
          : byHand(tx, where, skipped, limit);
    } catch (RefusedException unreadable) {
      return byHand(tx, where, skipped, limit);
    }
  }

  /** Reads every object that meets the condition. A value that is an error counts as null. */
  private List<Entity> byHand(Transaction tx, String where, long skipped, int limit) {
    Comparator<Comparable<Object>> values = (a, b) -> descending ? b.compareTo(a) : a.compareTo(b);
    Comparator<Keyed> order =
        Comparator.comparing(Keyed::key, Comparator.nullsLast(values))
            .thenComparingLong(each -> each.object().id());
    PriorityQueue<Keyed> best = new PriorityQueue<>(order.reversed());
    List<Entity> some = tx.page(className, where, 0, READ_AT_ONCE);
    while (!some.isEmpty()) {
      for (Entity object : some) {
        best.add(new Keyed(object, key(object)));
        if (best.size() > skipped + limit) {
          best.remove();
        }
      }
      some = tx.page(className, where, some.get(some.size() - 1).id(), READ_AT_ONCE);
    }
    return best.stream().sorted(order).skip(skipped).map(Keyed::object).toList();
  }

  /** A reference goes by its label, and a collection by its size. */
  @SuppressWarnings("unchecked") // All values of one column are of one class.
  private @Nullable Comparable<Object> key(Entity object) {
    Object value;
    try {
      value = object.get(column);
    } catch (RefusedException unreadable) {
      return null;
    }
    if (value instanceof Collection<?> items) {
      value = items.size();
    } else if (value instanceof String text && !choices.isEmpty()) {
      value = choices.indexOf(text);
    } else if (value != null && !(value instanceof Comparable)) {
      value = ValueText.of(Snapshot.named(value));
    }
    return (Comparable<Object>) value;
  }
}
