package dev.tenet.internal.engine.state.journal;

import org.jspecify.annotations.Nullable;

/** A link in a chain of cause and effect. A chain starts at a write of the application. */
public abstract sealed class Cause permits Change, RuleRun {
  public abstract @Nullable Cause cause();

  /** The nearest action or repair in the chain, which may be this one. */
  public abstract @Nullable RuleRun ruleRun();
}
