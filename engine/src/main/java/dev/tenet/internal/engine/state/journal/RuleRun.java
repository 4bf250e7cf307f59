package dev.tenet.internal.engine.state.journal;

import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** One run of an action or repair on one object. It is equal only to itself. */
public final class RuleRun extends Cause {
  private final Rule rule;
  private final Instance object;
  private final @Nullable Cause cause;
  final @Nullable RuleRun previous;
  final int depth;

  /** The number that {@link LoopGuard} gave this rule and object. */
  final int number;

  /** How often each rule and object occurs in the chain up to here; worked out only when needed. */
  @Nullable SharedCounts counts;

  RuleRun(Rule rule, Instance object, @Nullable Cause cause, int number) {
    this.rule = rule;
    this.object = object;
    this.cause = cause;
    this.number = number;
    this.previous = cause == null ? null : cause.ruleRun();
    this.depth = previous == null ? 1 : previous.depth + 1;
  }

  public Rule rule() {
    return rule;
  }

  public Instance object() {
    return object;
  }

  @Override
  public @Nullable Cause cause() {
    return cause;
  }

  @Override
  public RuleRun ruleRun() {
    return this;
  }
}
