package dev.tenet.internal.engine.derive;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * One watch of a derivation or of a rule; exactly one of the two is set.
 *
 * @param stage the derivation's, or {@link #RULES}
 * @param screen null unless the subjects that a member's change reaches are first tested with that
 *     member alone
 */
record Watcher(
    Watch watch,
    @Nullable Derivation derivation,
    @Nullable Rule rule,
    int stage,
    @Nullable Screen screen,
    @Nullable Shortcut shortcut) {
  /** Rules come after every derived field. */
  static final int RULES = Integer.MAX_VALUE;

  Watcher(
      Watch watch,
      @Nullable Derivation derivation,
      @Nullable Rule rule,
      int stage,
      @Nullable Screen screen) {
    this(watch, derivation, rule, stage, screen, Shortcut.of(watch));
  }
}
