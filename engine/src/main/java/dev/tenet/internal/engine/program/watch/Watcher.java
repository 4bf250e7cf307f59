package dev.tenet.internal.engine.program.watch;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * One watch of a derivation or of a rule; exactly one of the two is set.
 *
 * @param stage the derivation's, or {@link #RULES}
 * @param memberTest null unless the subjects that a member's change reaches are first tested with
 *     that member alone
 */
public record Watcher(
    Watch watch,
    @Nullable Derivation derivation,
    @Nullable Rule rule,
    int stage,
    @Nullable MemberTest memberTest,
    @Nullable Shortcut shortcut) {
  /** Rules come after every derived field. */
  public static final int RULES = Integer.MAX_VALUE;

  public Watcher(
      Watch watch,
      @Nullable Derivation derivation,
      @Nullable Rule rule,
      int stage,
      @Nullable MemberTest memberTest) {
    this(watch, derivation, rule, stage, memberTest, Shortcut.of(watch));
  }
}
