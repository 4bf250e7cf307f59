package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.RefusedException;
import dev.tenet.Violation;
import dev.tenet.internal.engine.simulation.Dice;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Every sort of thing that the application's code can throw. */
final class Throwables {

  private Throwables() {}

  static Throwable any(Dice dice) {
    return switch (dice.below(7)) {
      case 0 -> new IllegalStateException("thrown on purpose");
      case 1 -> new IOException("thrown on purpose");
      case 2 -> new NoClassDefFoundError("thrown on purpose");
      case 3 -> new OutOfMemoryError("thrown on purpose");
      case 4 -> new StackOverflowError("thrown on purpose");
      case 5 -> new Throwable("thrown on purpose");
      default ->
          new RefusedException(
              new Violation(
                  "abort", "of another transaction", null, null, null, Map.of(), null, List.of()),
              "thrown on purpose",
              null);
    };
  }

  static String name(Throwable thrown) {
    return thrown == null ? "nothing" : thrown.getClass().getSimpleName();
  }

  /** Throws even a checked exception, as other JVM languages do. */
  @SuppressWarnings("unchecked")
  static <E extends Throwable> void raiseIfAny(Throwable thrown) throws E {
    if (thrown != null) {
      throw (E) thrown;
    }
  }

  /** Null if the work ends normally. */
  static Throwable of(Runnable work) {
    try {
      work.run();
      return null;
    } catch (Throwable e) {
      return e;
    }
  }
}
