package dev.tenet.internal.engine.drl.values;

import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.drools.modelcompiler.util.EvaluationUtil;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.AccumulateFunction;

/** What compiled DRL calls in place of the parts of Drools 10.2 that give wrong answers. */
public final class DroolsFixes {
  private DroolsFixes() {}

  /** Drools compares all numbers as doubles, which merges large integers. */
  public static boolean equal(@Nullable Number a, @Nullable Number b) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return (isWhole(a) && isWhole(b))
        ? a.longValue() == b.longValue()
        : a.doubleValue() == b.doubleValue();
  }

  /** Drools would compare money with the double that is nearest to 0.1. */
  public static @Nullable BigDecimal decimal(@Nullable Object value) {
    return value instanceof Double || value instanceof Float
        ? new BigDecimal(value.toString())
        : EvaluationUtil.toBigDecimal(value);
  }

  private static boolean isWhole(Number number) {
    return number instanceof Long || number instanceof Integer;
  }

  /**
   * Drools' own {@code min} and {@code max} go stale when several values leave at once, and
   * recount.
   */
  public static AccumulateFunction<?> extreme(boolean greatest, AccumulateFunction<?> original) {
    return new Extreme(greatest, original.getResultType(), null);
  }

  /** The same for the values of an enum. */
  public static AccumulateFunction<?> extreme(
      boolean greatest, AccumulateFunction<?> original, EnumOrder order) {
    return new Extreme(greatest, original.getResultType(), order);
  }

  /**
   * Drools throws when a null that it has accumulated leaves again. If the values depend on an
   * outer variable, it also forgets to recompute them after taking one back, so then it must
   * recount.
   */
  public static <C extends Serializable> AccumulateFunction<C> accumulate(
      AccumulateFunction<C> original, boolean readsOuter) {
    return new NullSafe<>(original, readsOuter);
  }

  /** Sessions are never serialized. */
  private interface Unserialized<C extends Serializable> extends AccumulateFunction<C> {
    @Override
    default void writeExternal(ObjectOutput out) {
      throw new UnsupportedOperationException();
    }

    @Override
    default void readExternal(ObjectInput in) {
      throw new UnsupportedOperationException();
    }
  }

  private record Extreme(boolean greatest, Class<?> type, @Nullable EnumOrder order)
      implements Unserialized<TreeMap<Object, Integer>> {
    @Override
    public TreeMap<Object, Integer> createContext() {
      return new TreeMap<>(order);
    }

    @Override
    public void init(TreeMap<Object, Integer> counts) {
      counts.clear();
    }

    @Override
    public void accumulate(TreeMap<Object, Integer> counts, @Nullable Object value) {
      adjust(counts, value, 1);
    }

    @Override
    public void reverse(TreeMap<Object, Integer> counts, @Nullable Object value) {
      adjust(counts, value, -1);
    }

    private static void adjust(Map<Object, Integer> counts, @Nullable Object value, int change) {
      if (value != null) {
        counts.merge(value, change, (a, b) -> a + b == 0 ? null : a + b);
      }
    }

    @Override
    public @Nullable Object getResult(TreeMap<Object, Integer> counts) {
      return counts.isEmpty() ? null : greatest ? counts.lastKey() : counts.firstKey();
    }

    @Override
    public boolean supportsReverse() {
      return true;
    }

    @Override
    public Class<?> getResultType() {
      return type;
    }
  }

  private record NullSafe<C extends Serializable>(AccumulateFunction<C> original, boolean recounts)
      implements Unserialized<C> {
    private static final Object NULL = new Object();

    @Override
    public C createContext() {
      return original.createContext();
    }

    @Override
    public void init(C context) throws Exception {
      original.init(context);
    }

    @Override
    public void accumulate(C context, @Nullable Object value) {
      original.accumulate(context, value);
    }

    @Override
    public Object accumulateValue(C context, @Nullable Object value) {
      return Objects.requireNonNullElse(original.accumulateValue(context, value), NULL);
    }

    @Override
    public void reverse(C context, Object value) throws Exception {
      original.reverse(context, value == NULL ? null : value);
    }

    @Override
    public @Nullable Object getResult(C context) throws Exception {
      return original.getResult(context);
    }

    @Override
    public boolean supportsReverse() {
      return !recounts && original.supportsReverse();
    }

    @Override
    public Class<?> getResultType() {
      return original.getResultType();
    }
  }
}
