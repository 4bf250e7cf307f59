package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.RefusedException;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One call of the API, during which a host function may throw. */
final class Call extends Step {
  /** The same as statements, or null if it has no such form. */
  final String script;

  private final String label;
  private final Consumer<Run> java;
  private final BiConsumer<Model, Throwable> code;
  private Throwable ofFunction;

  /** Whether it is sure to have changed nothing by the time that the function throws. */
  private boolean harmless;

  private boolean struck;
  private boolean survived;

  /** The model's code is also given what the engine threw. */
  Call(String label, String script, Consumer<Run> java, BiConsumer<Model, Throwable> code) {
    this.label = label;
    this.script = script;
    this.java = java;
    this.code = code;
  }

  static Call ofScript(String script, BiConsumer<Model, Throwable> code) {
    return new Call("execute(" + script + ")", script, run -> run.tx.execute(script), code);
  }

  Call asScript() {
    return script == null ? this : ofScript(script, code);
  }

  Call tripping(Throwable throwable, boolean changesNothing) {
    ofFunction = throwable;
    harmless = changesNothing;
    return this;
  }

  void applyTo(Model model, Throwable ofEngine) {
    code.accept(model, ofEngine);
  }

  @Override
  void inEngine(Run run) {
    boolean struckBefore = run.outside.hasStruck();
    run.host.ofFunction = ofFunction;
    Throwable came = Throwables.of(() -> java.accept(run));
    boolean tripped = run.host.hasThrown(ofFunction);
    boolean fromOutside = came != null && !struckBefore && run.outside.hasStruck();
    run.absorbed |= fromOutside;
    struck = tripped || fromOutside;
    survived = struck && isUsable(run);
    if (tripped && !fromOutside) {
      boolean refused = came instanceof RefusedException && !ofFunction.equals(came);
      if (!refused && (ofFunction instanceof RuntimeException || !ofFunction.equals(came))) {
        run.host.complaints.add(this + " throws " + came);
      } else if (survived != (harmless && !refused)) {
        run.host.complaints.add(
            this + (survived ? " does not doom" : " dooms") + " the transaction");
      }
    }
    Throwables.raiseIfAny(came);
  }

  /**
   * The failure from outside may strike this very test, which then says nothing and is repeated.
   */
  private static boolean isUsable(Run run) {
    boolean struckBefore = run.outside.hasStruck();
    Throwable came = Throwables.of(() -> run.tx.find("Tally", 0));
    if (came != null && !struckBefore && run.outside.hasStruck()) {
      run.absorbed = true;
      return isUsable(run);
    }
    return came == null;
  }

  @Override
  void inModel(Model model) {
    model.checkNotDoomed();
    if (!struck) {
      code.accept(model, thrown);
    } else if (survived) {
      throw Ending.with(thrown);
    } else {
      throw model.doom(
          thrown instanceof RefusedException refused
              ? Ending.refusal(Set.of(refused.rule()))
              : Ending.anyhow());
    }
  }

  @Override
  public String toString() {
    return label
        + (ofFunction == null ? "" : " [a function throws " + Throwables.name(ofFunction) + "]");
  }
}
