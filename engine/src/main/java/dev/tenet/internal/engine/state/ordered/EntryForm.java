package dev.tenet.internal.engine.state.ordered;

import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.engine.value.Identified;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each entry of a tree holds: the values that it is sorted by, perhaps a measure, and last its
 * row.
 */
public final class EntryForm {
  /** For rows that go by their ids alone. */
  public static final EntryForm ROW = new EntryForm(List.of(), null);

  final int columns;
  final int width;
  final @Nullable Comparator<Object> measures;
  final boolean sums;
  private final List<Comparator<Object>> orders;

  public EntryForm(List<Type> columnTypes, @Nullable Type measure) {
    columns = columnTypes.size();
    width = columns + (measure == null ? 1 : 2);
    orders = columnTypes.stream().map(EntryForm::order).toList();
    measures = measure != null && Types.isOrdered(measure) ? order(measure) : null;
    sums = measure != null && (measure.isNumber() || measure == Scalar.DURATION);
  }

  public int width() {
    return width;
  }

  /** Nulls come last. */
  public int compare(int column, @Nullable Object a, @Nullable Object b) {
    return a instanceof Long x && b instanceof Long y
        ? Long.compare(x, y)
        : a == null || b == null
            ? Boolean.compare(a == null, b == null)
            : orders.get(column).compare(a, b);
  }

  private static Comparator<Object> order(Type type) {
    if (type.isObject()) {
      return Comparator.comparingLong(object -> ((Identified) object).id());
    }
    return type == Scalar.INT || type == Scalar.DECIMAL
        ? EntryForm::compareExact
        : Values.order(type);
  }

  private static int compareExact(Object a, Object b) {
    return a instanceof Long x && b instanceof Long y
        ? Long.compare(x, y)
        : exact(a).compareTo(exact(b));
  }

  static BigDecimal exact(Object amount) {
    return amount instanceof BigDecimal decimal
        ? decimal
        : amount instanceof Long whole
            ? BigDecimal.valueOf(whole)
            : amount instanceof Double floating
                ? new BigDecimal(floating)
                : Durations.seconds((Duration) amount);
  }
}
