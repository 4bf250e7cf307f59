package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Firing;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.Jobs;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Text;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records jobs, runs them, and deals with their failures. A job is removed by the same commit that
 * holds its effects, which is what makes those happen exactly once.
 */
public final class SeparateWork {
  /** The most separate actions in a row, each fired by the one before. */
  public static final int LONGEST_CHAIN = 10_000;

  private static final int LONGEST_ERROR = 100_000;

  private final Workspace tx;
  private final Program program;
  private final WorkTables work;
  private final Triggers triggers;

  /** A separate condition whose action takes over its place in the queue, and in the chain. */
  private @Nullable Job testing;

  SeparateWork(Workspace tx, Program program, WorkTables work, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.work = work;
    this.triggers = triggers;
  }

  void schedule(Invocation invocation, Job.Stage stage, Job.State state) {
    boolean takesOver = testing != null && stage == Job.Stage.ACTION;
    long id = takesOver ? requireNonNull(testing).id() : tx.journal().newId(Space.JOB);
    tx.journal()
        .put(
            jobs(),
            new Job(
                id,
                invocation,
                tx.user(),
                stage,
                state,
                tx.context().moment(),
                0,
                tx.context().depth() + (takesOver ? 0 : 1),
                ""));
  }

  public void run(Job job) {

    tx.journal().remove(jobs(), job.id());
    Invocation invocation = job.invocation();
    if (job.stage() != Job.Stage.CONDITION) {
      tx.outcome()
          .add(
              job.rule(),
              job.stage() == Job.Stage.COMPENSATION ? Firing.Kind.COMPENSATED : Firing.Kind.RAN,
              invocation.self());
      tx.agenda().add(triggers.reactions().action(invocation, job.stage(), null));
      return;
    }
    testing = job;
    CompiledReaction compiled = program.compiled(job.rule());
    tx.agenda()
        .add(
            new AgendaItem(
                compiled.evaluation(),
                null,
                null,
                cause -> {
                  if (compiled.followsCondition()) {
                    triggers.conditions().test(Subject.of(invocation), null);
                  } else if ((!compiled.isTimed()
                          || compiled.passes(
                              requireNonNull(job.rule().singleEvent()), tx, invocation))
                      && triggers.reactions().isReady(invocation)) {
                    triggers.reactions().fire(invocation, null);
                  }
                }));
  }

  /** Records a failed attempt: the job waits for the next, or is listed and compensated. */
  public void fail(Job job, Violation why, boolean mayRetry) {
    Reaction rule = job.rule();
    Reaction.Retry retry = rule.options().retry();
    int attempts = job.attempts() + 1;
    boolean compensation = job.stage() == Job.Stage.COMPENSATION;
    String error =
        !compensation && why.rule().equals(rule.fullName())
            ? why.message()
            : (compensation ? "the compensation was " : "")
                + "refused by "
                + why.rule()
                + ": "
                + why.message();
    error = Text.cut(error, LONGEST_ERROR);
    if (mayRetry && !compensation && attempts <= retry.times()) {
      Duration wait = retry.waitAfter(attempts);
      tx.journal().put(jobs(), job.with(Job.State.WAITING, tx.now().plus(wait), attempts, error));
      tx.outcome()
          .add(
              rule,
              Firing.Kind.FAILED,
              job.invocation().self(),
              error + "; it is tried again in " + Text.literal(wait));
      return;
    }
    tx.journal().put(jobs(), job.with(Job.State.FAILED, tx.now(), attempts, error));
    tx.outcome()
        .add(
            rule,
            Firing.Kind.FAILED,
            job.invocation().self(),
            error + "; it is listed as failure " + job.id());
    // A loop is compensated where it is first cut, and not again for what the compensation fires.
    if (!compensation && rule.body().compensation() != null && job.depth() <= LONGEST_CHAIN + 1) {
      schedule(job.invocation(), Job.Stage.COMPENSATION, Job.State.READY);
    }
  }

  /** Takes a failure off the list, to be run afresh or never. */
  public void resolve(long failureId, boolean retry) {
    Job job = jobs().get(failureId);
    if (job == null || job.state() != Job.State.FAILED) {
      throw new IllegalArgumentException("there is no failure " + failureId);
    }
    tx.context().authorize(retry ? "retry" : "discard", job.rule().fullName());
    if (retry) {
      restart(job);
    } else {
      tx.journal().remove(jobs(), job.id());
    }
  }

  /**
   * Runs a firing that was logged while its rule was suspended. A separate action stays separate.
   */
  public void release(Job job) {
    if (!job.equals(jobs().get(job.id()))) {
      return;
    }
    tx.outcome().add(job.rule(), Firing.Kind.FIRED, job.invocation().self());
    if (job.stage() == Job.Stage.TIMEOUT || program.compiled(job.rule()).runsSeparately()) {
      restart(job);
    } else {
      tx.journal().remove(jobs(), job.id());
      tx.agenda()
          .runNow(
              List.of(
                  triggers
                      .reactions()
                      .action(job.invocation(), job.stage(), tx.journal().cause())));
    }
  }

  private void restart(Job job) {
    tx.journal()
        .put(
            jobs(),
            new Job(
                job.id(),
                job.invocation(),
                job.user(),
                job.stage(),
                Job.State.READY,
                tx.context().moment(),
                0,
                tx.context().depth() + 1,
                ""));
  }

  private Jobs jobs() {
    return work.jobs();
  }
}
