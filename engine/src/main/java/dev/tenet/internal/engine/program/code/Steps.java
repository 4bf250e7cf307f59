package dev.tenet.internal.engine.program.code;

import dev.tenet.QueryPlan;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.typing.Builtin;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Decimals;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one transaction. A step is about one element of a loop. Once the limit is
 * passed every further step is refused, so neither {@code attempt} nor a derived attribute that
 * keeps the error can rescue the transaction.
 */
public final class Steps {
  /** What a call, a write or an operation counts as. */
  public static final int ACTION = 10;

  /** What a savepoint or a change of rule status counts as. */
  static final int SAVEPOINT = 100;

  private static final int CHARACTERS_PER_STEP = 16;
  private static final int COMPARISONS_PER_STEP = 1_024;
  private static final int DIGITS_PER_STEP = 100;
  private static final int SQUARED_DIGITS_PER_STEP = 1_000;
  private static final int BETWEEN_MEMORY_CHECKS = 20_000;

  /** A stack of the usual size holds several times as many. */
  private static final int DEEPEST_CALL = 300;

  private int calls;
  private boolean watchesMemory = true;
  private long limit;
  private long taken;
  private long takenForDigits;
  private long countedFrom;
  private long nextCheck;
  private @Nullable HeapWatch headroom;
  private @Nullable Refusal exhausted;
  private Sharing sharing = Sharing.NONE;
  private @Nullable PlanTrace trace;

  public Steps(long limit) {
    this.limit = Math.min(limit, Long.MAX_VALUE / 4);
    this.nextCheck = Math.min(limit, BETWEEN_MEMORY_CHECKS);
  }

  /** For work that has been within the limits once, and must not fail now. */
  public void lift() {
    limit = Long.MAX_VALUE / 4;
    watchesMemory = false;
  }

  /** Lowers the limit for this transaction. */
  public void limitTo(long lower) {
    limit = Math.min(limit, lower);
    nextCheck = Math.min(nextCheck, countedFrom + limit);
  }

  public void take(long steps) {
    taken += steps;
    if (taken > nextCheck) {
      check();
    }
  }

  /** Makes it a read that lets writers in. */
  public void share(Sharing with) {
    sharing = with;
  }

  public Sharing sharing() {
    return sharing;
  }

  /** Lets a waiting writer in. Work that takes no steps calls this now and then. */
  public void pause() {
    if (sharing.isWanted()) {
      sharing.leave();
      sharing.enter();
    }
  }

  /** Runs work that reads no object, so that writers need not wait for it. */
  public <T extends @Nullable Object> T aside(Supplier<T> work) {
    sharing.leave();
    try {
      return work.get();
    } finally {
      sharing.enter();
    }
  }

  public <T> T withoutPause(Supplier<T> work) {
    Sharing outer = sharing;
    sharing = Sharing.NONE;
    try {
      return work.get();
    } finally {
      sharing = outer;
    }
  }

  /** Runs a query, and says how it went about it. */
  public QueryPlan traced(Runnable query) {
    PlanTrace started = new PlanTrace();
    trace = started;
    try {
      query.run();
    } finally {
      trace = null;
    }
    return started.toPlan();
  }

  /** Null unless a query is being traced. */
  PlanTrace.@Nullable Line note(String how) {
    return trace == null ? null : trace.run(how);
  }

  /** Counts nested calls, which are bounded; {@code change} is 1 or -1. */
  void nest(int change) {
    calls += change;
    if (change > 0 && calls > DEEPEST_CALL) {
      throw Refusal.error(
          "calls are nested more than "
              + DEEPEST_CALL
              + " deep; to follow a long chain, use a derived attribute or a repair");
    }
  }

  /** Takes the steps that it costs to go over a value once, and gives the value back. */
  @Nullable Object handle(@Nullable Object value) {
    if (value instanceof String text) {
      take(text.length() / CHARACTERS_PER_STEP);
    } else if (value instanceof BigDecimal decimal) {
      long digits = Math.max(decimal.precision(), decimal.scale());
      takeForDigits(digits * digits / SQUARED_DIGITS_PER_STEP);
    } else if (value instanceof Struct struct) {
      handle(struct.values());
    } else if (value instanceof ValueMap map) {
      handle(map.entries());
    } else if (!Values.isSimple(value) && value instanceof Collection<?> items) {
      take(items.size());
      for (Object item : items) {
        handle(item);
      }
    }
    return value;
  }

  /** Takes the steps of a built-in function, beyond those for going over its arguments once. */
  void call(Builtin.Cost cost, boolean readsANumber, Object[] arguments) {
    if (cost == Builtin.Cost.SEARCH) {
      take(
          (long) ((String) arguments[0]).length()
              * ((String) arguments[1]).length()
              / COMPARISONS_PER_STEP);
    } else if (cost == Builtin.Cost.ACTION) {
      take(ACTION);
    } else if (readsANumber) {
      long digits = ((String) arguments[0]).length();
      takeForDigits(digits * digits / SQUARED_DIGITS_PER_STEP);
    }
  }

  /** Takes the steps of a sum, difference or product of decimals. */
  void calculate(Op op, BigDecimal a, BigDecimal b) {
    long left = Decimals.length(a);
    long right = Decimals.length(b);
    // A sum first multiplies one side by a power of ten, to line the points up.
    long shift = op == Op.MULTIPLY ? 0 : Math.abs((long) a.scale() - b.scale());
    long product = op == Op.MULTIPLY ? left * right : Math.min(left, right) * shift;
    // Only places are cheap, and only until the result has to be rounded.
    long costly =
        op == Op.MULTIPLY && a.scale() + b.scale() > Arithmetic.MAX_DIGITS
            ? left + right
            : Math.max(0, Math.max(left - a.scale(), right - b.scale()));
    long powerOfTen = (long) (shift * Math.sqrt((double) shift));
    takeForDigits(
        Math.max(left, right) / DIGITS_PER_STEP
            + (product + powerOfTen + costly * costly) / SQUARED_DIGITS_PER_STEP);
  }

  private void takeForDigits(long steps) {
    takenForDigits += steps;
    take(1 + steps);
  }

  /**
   * Starts to compute a stored value, which has the whole limit to itself: loading a database
   * computes all of them at once. Its steps still count for the code that follows.
   *
   * @return what to give {@link #endStoredValue}
   */
  long beginStoredValue() {
    long outer = countedFrom;
    countedFrom = taken;
    return outer;
  }

  void endStoredValue(long outer) {
    countedFrom = outer;
    nextCheck = Math.min(nextCheck, outer + limit);
  }

  /** Refuses if the transaction has gone beyond its limit, or has run out of memory. */
  public void requireWithinLimit() {
    take(0);
  }

  private void check() {
    pause();
    if (exhausted == null && taken - countedFrom > limit) {
      exhausted =
          Refusal.error(
              "the transaction takes more than "
                  + limit
                  + (takenForDigits > taken / 2
                      ? " steps, most of them for decimals with very many digits; products keep every digit, so shorten them with round(x, places)"
                      : " steps; split the work")
                  + ", or raise the limit with maxSteps");
    } else if (exhausted == null && watchesMemory && taken > BETWEEN_MEMORY_CHECKS) {
      headroom = headroom == null ? new HeapWatch() : headroom;
      exhausted =
          headroom.isUsedUp() ? outOfMemory(new OutOfMemoryError("the heap is nearly full")) : null;
    }
    if (exhausted != null) {
      nextCheck = -1;
      throw exhausted;
    }
    nextCheck = Math.min(taken + BETWEEN_MEMORY_CHECKS, countedFrom + limit);
  }

  /** Calls and expressions are each bounded, but a thread may have too little stack for both. */
  public static Refusal outOfStack(StackOverflowError cause) {
    return Refusal.error("calls and expressions nest too deeply for this thread's stack", cause);
  }

  public static Refusal outOfMemory(OutOfMemoryError cause) {
    return Refusal.error(
        "the transaction needs more memory than Java has; split the work, or raise -Xmx", cause);
  }
}
