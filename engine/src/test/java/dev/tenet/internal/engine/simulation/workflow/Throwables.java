package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.simulation.Dice;
import java.io.IOException;

/** Every sort of thing that the application's code can throw. */
final class Throwables {
  private static final RefusedException REFUSAL = refusalOfAnotherDatabase();

  private Throwables() {}

  static Throwable any(Dice dice) {
    return switch (dice.below(Gap.THROWABLES.isOn() ? 7 : 1)) {
      case 0 -> new IllegalStateException("thrown on purpose");
      case 1 -> new IOException("thrown on purpose");
      case 2 -> new NoClassDefFoundError("thrown on purpose");
      case 3 -> new OutOfMemoryError("thrown on purpose");
      case 4 -> new StackOverflowError("thrown on purpose");
      case 5 -> new Throwable("thrown on purpose");
      default -> REFUSAL;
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

  private static RefusedException refusalOfAnotherDatabase() {
    try (Session other =
        Tenet.builder(Schema.parse("classes: {A: {attributes: {n: int}}}")).open()) {
      return other
          .writeAndGet(tx -> tx.attempt(() -> tx.execute("abort 'thrown on purpose'")))
          .orElseThrow();
    }
  }
}
