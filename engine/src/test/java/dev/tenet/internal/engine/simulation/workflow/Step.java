package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Interference;

/** Part of a callback. It runs in the engine and then in the model, and must end alike in both. */
abstract class Step {
  /** One transaction of the engine. */
  static final class Run {
    final Transaction tx;
    final Host host;
    final Interference outside;

    /** Whether a single call has taken the blow from outside, so that the model can follow. */
    boolean absorbed;

    Run(Transaction tx, Host host, Interference outside) {
      this.tx = tx;
      this.host = host;
      this.outside = outside;
    }
  }

  /** What it threw in the engine. */
  Throwable thrown;

  abstract void inEngine(Run run);

  abstract void inModel(Model model);

  final void run(Run run) {
    thrown = Throwables.of(() -> inEngine(run));
    Throwables.raiseIfAny(thrown);
  }

  final void follow(Model model) {
    try {
      inModel(model);
    } catch (Ending ending) {
      Ending.agree(toString(), thrown, ending);
      throw ending;
    }
    if (thrown != null) {
      Ending.agree(toString(), thrown, null);
    }
  }

  @Override
  public abstract String toString();
}
