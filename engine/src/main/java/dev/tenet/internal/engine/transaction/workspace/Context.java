package dev.tenet.internal.engine.transaction.workspace;

import dev.tenet.internal.engine.program.code.Policy;
import dev.tenet.internal.engine.value.Refusal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances of one transaction.
 *
 * @param moment where it belongs in time: {@code now}, or for overdue work when that fell due
 * @param depth its place in a chain of separate actions; 0 for the application's own
 */
public record Context(
    Instant now, Instant moment, @Nullable String user, int depth, Policy policy, Trace trace) {
  public Context(Instant now, Instant moment, @Nullable String user, int depth, Policy policy) {
    this(now, moment, user, depth, policy, new Trace());
  }

  /** For work that fell due at {@code due}. */
  public Context forWork(Instant due, @Nullable String workUser, int workDepth) {
    return new Context(now, due, workUser, workDepth, policy, trace);
  }

  /** Refuses unless the guard lets the user do this. */
  public void authorize(String verb, String rule) {
    if (!policy.guard().allows(user, verb, rule)) {
      throw Refusal.of(
          "guard",
          (user == null ? "a transaction with no user" : user) + " may not " + verb + " " + rule);
    }
  }
}
