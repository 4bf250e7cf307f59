package dev.tenet.internal.engine.state.undo;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the state in memory back to an earlier point, even when the heap is full or a change was
 * cut short. Two rules make that so:
 *
 * <ul>
 *   <li>A step is added <em>before</em> its change, and restores the earlier state however much of
 *       the change was made.
 *   <li>A step allocates nothing and runs none of the application's code. It holds all it needs.
 * </ul>
 *
 * <p>Steps run latest first, so each finds its structure exactly as its change left it.
 */
public final class Undo {
  /** For a structure that is simply dropped if building it fails. It is never begun. */
  public static final Undo NONE = new Undo();

  private static final int USUAL_STEPS = 16;

  private @Nullable Runnable @Nullable [] steps;
  private int size;
  private boolean torn;
  private boolean held;
  private Pin[] pins = {};

  /**
   * Starts to keep steps, for the one transaction that may write. Gives the mark at which it
   * starts.
   */
  public int begin() {
    if (held) {
      return size;
    }
    if (!isIdle()) {
      throw new IllegalStateException("an earlier transaction was neither committed nor undone");
    }
    steps = new Runnable[USUAL_STEPS];
    return 0;
  }

  /**
   * Keeps the steps of all transactions until {@link #release}, so that they can be undone as one.
   */
  public void hold() {
    begin();
    held = true;
  }

  public void release() {
    held = false;
    end();
  }

  public boolean isOn() {
    return steps != null;
  }

  /** Whether every change so far has been either kept or undone. */
  public boolean isIdle() {
    return steps == null && !torn;
  }

  /** Whether undoing has failed, which leaves the state wrong for good. */
  public boolean isTorn() {
    return torn;
  }

  public void add(Runnable step) {
    if (steps != null) {
      if (size == steps.length) {
        steps = Arrays.copyOf(steps, size < USUAL_STEPS * USUAL_STEPS ? 4 * size : size + size / 2);
      }
      steps[size++] = step;
    }
  }

  /** Keeps the state as it is now in sight, until the pin is closed. */
  public Pin pin() {
    Pin[] more = Arrays.copyOf(pins, pins.length + 1);
    Pin pin = new Pin();
    more[pins.length] = pin;
    pins = more;
    return pin;
  }

  /** Forgets the pins that have been closed. */
  public void dropClosedPins() {
    if (pins.length > 0) {
      pins = Stream.of(pins).filter(Pin::isOpen).toArray(Pin[]::new);
    }
  }

  /**
   * Call it before a structure that readers use changes. Its image holds about this many
   * references.
   */
  public <T> void preserve(T live, Function<T, Object> image, int references) {
    for (Pin pin : pins) {
      pin.keep(live, image, references);
    }
  }

  Pin[] pins() {
    return pins;
  }

  public int mark() {
    return size;
  }

  @SuppressWarnings("NullAway") // There is a step at each place below the size.
  public void rollBackTo(int mark) {
    boolean tornBefore = torn;
    // No handler sets this, since a handler can fail too.
    torn = true;
    while (size > mark) {
      Runnable step = steps[--size];
      steps[size] = null;
      step.run();
    }
    torn = tornBefore;
  }

  /** Keeps the changes that have not been undone. */
  public void end() {
    if (!held) {
      steps = null;
      size = 0;
    }
  }
}
