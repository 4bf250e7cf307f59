package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.RefusedException;
import java.util.Set;
import java.util.TreeSet;

/** How the model expects a step to throw. */
final class Ending extends RuntimeException {
  /** For a refusal by rules, the names that it may have. */
  private final transient Set<String> names;

  /** Otherwise the very thing that must be thrown; with neither, anything will do. */
  private final Throwable same;

  private Ending(Set<String> names, Throwable same) {
    super(null, null, false, false);
    this.names = names;
    this.same = same;
  }

  static Ending refusal(Set<String> names) {
    return new Ending(Set.copyOf(names), null);
  }

  static Ending with(Throwable thrown) {
    return new Ending(null, thrown);
  }

  static Ending anyhow() {
    return new Ending(null, null);
  }

  boolean isRefusal() {
    return names != null;
  }

  boolean isOpen() {
    return names == null && same == null;
  }

  /** Either may be null, for a normal end. */
  static void agree(String what, Throwable engine, Ending model) {
    if (model == null ? engine != null : !model.admits(engine)) {
      throw new AssertionError(
          what
              + ": the engine "
              + (engine == null ? "goes on" : "throws " + engine)
              + ", but the model "
              + (model == null ? "goes on" : model.expectation()),
          engine);
    }
  }

  private boolean admits(Throwable thrown) {
    return names != null
        ? thrown instanceof RefusedException refused && names.contains(refused.rule())
        : thrown != null && (same == null || same.equals(thrown));
  }

  private String expectation() {
    return names != null
        ? "refuses as " + new TreeSet<>(names)
        : same != null ? "throws " + same : "throws";
  }
}
