package dev.tenet.internal.engine.faults;

import dev.tenet.internal.engine.simulation.Interference;
import java.util.List;
import java.util.Random;

/** Lets the simulation fail one transaction in four at a random point inside the engine. */
public final class Strikes implements Interference {
  private final Random random;

  public Strikes(long seed) {
    random = new Random(seed);
  }

  @Override
  public void begin() {
    long point =
        random.nextInt(4) == 0
            ? (long) Math.pow(10, 1.5 + 2.5 * random.nextDouble())
            : Long.MAX_VALUE;
    FaultPoints.arm(point, false, Strikes::isBeforeTheCommit);
  }

  @Override
  public boolean hasStruck() {
    return FaultPoints.struckAt() != null;
  }

  @Override
  public void end() {
    FaultPoints.disarm();
  }

  /** Past the commit, or within undoing, a failure may rightly close the session. */
  private static boolean isBeforeTheCommit(List<String> stack) {
    return (stack.contains("UserTransactor.callBack") || stack.contains("Committer.encode"))
        && stack.stream()
            .noneMatch(
                frame -> frame.matches("Undo.rollBackTo|DueWork.*|UserTransactor.recordOwed"));
  }
}
