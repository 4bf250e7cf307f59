package dev.tenet.internal.dsl.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a task declares beside its two blocks. The model holds a task as a {@link Reaction} with no
 * event, whose action is {@code done} and whose timeout is {@code failed}, so that those run, fail
 * and are retried like any separate action.
 *
 * @param returns {@link Scalar#NOTHING} if it has no result
 * @param retry for its attempts, and not for its blocks
 */
public record TaskSpec(
    Type returns,
    Duration timeout,
    Reaction.Retry retry,
    int concurrency,
    @Nullable Rate rate,
    boolean hasFailedBlock,
    SetOnce<Code> code) {
  /** The most attempts that begin in any such period. */
  public record Rate(int count, Duration per) {}

  /** What is evaluated when it starts. */
  public record Code(@Nullable Expr lane, @Nullable Expr priority) {}
}
