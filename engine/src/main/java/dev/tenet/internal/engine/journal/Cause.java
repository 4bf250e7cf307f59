package dev.tenet.internal.engine.journal;

import org.jspecify.annotations.Nullable;

/** A link in a chain of cause and effect. A chain starts at a write of the application. */
public sealed interface Cause permits Change, Act {
  @Nullable Cause cause();

  /** The nearest action or repair in the chain, which may be this one. */
  @Nullable Act act();
}
