package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled comprehension that gives a list: all of it, or a page. */
final class Listing {
  /** Below this, dropping the rows that cannot be on the page is not worth a sort. */
  private static final int LEAST_SURPLUS = 1_024;

  private final Clauses clauses;
  private final Eval element;
  private final List<Eval> keys = new ArrayList<>();
  private final List<Comparator<@Nullable Object[]>> orders = new ArrayList<>();

  Listing(Expr.Comprehension items, ExpressionCompiler compiler) {
    clauses = new Clauses(items, compiler);
    element = compiler.compile(items.element());
    for (Expr.SortKey key : items.sortKeys()) {
      int column = keys.size();
      keys.add(compiler.compile(key.key()));
      Comparator<Object> values =
          key.descending()
              ? Values.order(key.key().type()).reversed()
              : Values.order(key.key().type());
      Comparator<@Nullable Object[]> order =
          (a, b) -> {
            Object x = a[column];
            Object y = b[column];
            return x == null || y == null
                ? Boolean.compare(x == null, y == null)
                : values.compare(x, y);
          };
      orders.add(column == 0 ? order : orders.get(column - 1).thenComparing(order));
    }
  }

  /** Each element is evaluated as it is found, and before its sort keys. */
  List<@Nullable Object> all(Frame frame) {
    Found found = clauses.open(frame, Long.MAX_VALUE);
    if (keys.isEmpty()) {
      return inOrder(frame, found, 0, Long.MAX_VALUE);
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    clauses.walk(
        frame,
        found,
        () -> {
          Object value = frame.machine.steps().handle(element.eval(frame));
          @Nullable Object[] row = row(frame, 1);
          row[keys.size()] = value;
          return rows.add(row);
        });
    if (found.sortedKeys() < keys.size()) {
      frame.machine.steps().note("sort");
      sort(rows, frame);
    }
    return frame
        .machine
        .steps()
        .aside(() -> rows.stream().<@Nullable Object>map(row -> row[keys.size()]).toList());
  }

  /** Only the elements on the page are evaluated. */
  List<@Nullable Object> page(Frame frame, long offset, long limit) {
    long end = limit > Long.MAX_VALUE - offset ? Long.MAX_VALUE : offset + limit;
    if (limit == 0) {
      return List.of();
    }
    Found found = clauses.open(frame, end);
    if (found.sortedKeys() == keys.size()) {
      return inOrder(frame, found, offset, end);
    }
    List<@Nullable Object> page = new ArrayList<>();
    List<@Nullable Object[]> rows = best(frame, found, end);
    for (long i = offset; i < Math.min(end, rows.size()); i++) {
      @Nullable Object[] row = rows.get((int) i);
      for (int variable = 0; variable < clauses.slots.length; variable++) {
        frame.slots[clauses.slots[variable]] = row[keys.size() + variable];
      }
      page.add(frame.machine.steps().handle(element.eval(frame)));
    }
    return Collections.unmodifiableList(page);
  }

  /** A page of objects in the order of their creation, from beyond an id. */
  List<@Nullable Object> after(Frame frame, long afterId, int limit) {
    frame.afterId = afterId;
    Found found = clauses.open(frame, limit);
    frame.afterId = 0;
    Found rest = found.after(afterId);
    List<@Nullable Object> page = new ArrayList<>();
    if (limit > 0) {
      clauses.walk(
          frame,
          rest != null ? rest : found,
          () -> {
            if (element.eval(frame) instanceof Instance object && object.id() > afterId) {
              page.add(object);
            }
            return page.size() < limit;
          });
    }
    return page;
  }

  private List<@Nullable Object> inOrder(Frame frame, Found found, long offset, long end) {
    List<@Nullable Object> list = new ArrayList<>();
    Steps steps = frame.machine.steps();
    long[] seen = {0};
    clauses.walk(
        frame,
        found,
        () -> {
          if (seen[0]++ >= offset) {
            list.add(steps.handle(element.eval(frame)));
          }
          return seen[0] < end;
        });
    return Collections.unmodifiableList(list);
  }

  /** The sort keys and variables of at least the first {@code wanted}, sorted. */
  private List<@Nullable Object[]> best(Frame frame, Found found, long wanted) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    Comparator<@Nullable Object[]> served =
        found.sortedKeys() == 0 ? null : orders.get(found.sortedKeys() - 1);
    Comparator<@Nullable Object[]> whole = orders.get(keys.size() - 1);
    boolean[] trimmed = {false};
    clauses.walk(
        frame,
        found,
        () -> {
          @Nullable Object[] row = row(frame, clauses.slots.length);
          if (served != null
              && rows.size() >= wanted
              && served.compare(rows.get(rows.size() - 1), row) != 0) {
            return false;
          }
          if (trimmed[0] && whole.compare(row, rows.get((int) wanted - 1)) >= 0) {
            return true;
          }
          Arrays.setAll(
              row, i -> i < keys.size() ? row[i] : frame.slots[clauses.slots[i - keys.size()]]);
          rows.add(row);
          if ((rows.size() - LEAST_SURPLUS) / 2 > wanted && served == null) {
            sort(rows, frame);
            rows.subList((int) wanted, rows.size()).clear();
            trimmed[0] = true;
          }
          return true;
        });
    frame.machine.steps().note("sort");
    sort(rows, frame);
    return rows;
  }

  private @Nullable Object[] row(Frame frame, int more) {
    @Nullable Object[] row = new Object[keys.size() + more];
    frame.machine.steps().take(Steps.ACTION);
    for (int i = 0; i < keys.size(); i++) {
      row[i] = frame.machine.steps().handle(keys.get(i).eval(frame));
    }
    return row;
  }

  private void sort(List<@Nullable Object[]> rows, Frame frame) {
    frame
        .machine
        .steps()
        .aside(
            () -> {
              rows.sort(orders.get(keys.size() - 1));
              return rows;
            });
  }
}
