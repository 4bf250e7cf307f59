package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.LongTransactions;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.triggers.SeparateWork;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs what has fallen due, in due order and each piece in its own transaction. */
final class DueWork {
  /** Chains that branch never get long, so past this depth their actions are counted instead. */
  private static final int DEEP = 12;

  private final Committer committer;
  private final TaskEnds taskEnds;
  private Instant openedAt;

  /** Counts over all slices, until nothing is due. */
  private long deepActions;

  /**
   * The clock's last reading. Opening cannot know it, and takes the clock to have been set back.
   */
  private volatile long lastSeenSecond = Long.MAX_VALUE;

  DueWork(Committer committer, TaskEnds taskEnds, Instant openedAt) {
    this.taskEnds = taskEnds;
    this.committer = committer;
    this.openedAt = openedAt;
  }

  /** Other instances were running when this one opened, so it has missed no time event. */
  void neverClosed() {
    openedAt = Instant.MIN;
  }

  boolean isSetBack(Instant now) {
    return now.getEpochSecond() < lastSeenSecond;
  }

  private void resumeSchedules(Context base) {
    for (Reaction rule : committer.db().program().schema().declared(Reaction.class)) {
      @Nullable ActivationRow[] reached = {null};
      if (rule.isOn(EventKind.EVERY) || rule.isOn(EventKind.CRON)) {
        do {
          long after = reached[0] == null ? 0 : reached[0].id();
          committer.bookkeep(base, txn -> reached[0] = txn.triggers().timers().resume(rule, after));
        } while (reached[0] != null);
      }
    }
  }

  /**
   * Runs the separate actions that are ready, and what is due at the context's time for as long as
   * {@code goesOn} says. That is asked only where no action is ready.
   */
  void settle(Context base, BooleanSupplier goesOn) {
    if (isSetBack(base.now())) {
      resumeSchedules(base);
      taskEnds.pullBackMarks(base);
    }
    if (lastSeenSecond != base.now().getEpochSecond()) {
      lastSeenSecond = base.now().getEpochSecond();
    }
    WorkTables work = committer.work();
    while (work.hasWorkDue(base.now())) {
      Job job = work.jobs().firstReady();
      if (job == null && !goesOn.getAsBoolean()) {
        return;
      }
      ActivationRow row = work.activations().firstDue();
      Instant next = work.nextTimer();
      if (job == null && row != null && requireNonNull(row.due()).equals(next)) {
        committer.counters().fellDue(requireNonNull(next), base.now());
        committer.bookkeep(
            base.forWork(requireNonNull(next), null, row.depth()),
            txn -> txn.triggers().timers().fallDue(row, openedAt));
        continue;
      }
      Job waiting = work.jobs().firstWaiting();
      job = job == null && waiting != null && waiting.due().equals(next) ? waiting : job;
      LongTransactions.Open expiring = work.longs().open().firstDue();
      if (job == null && requireNonNull(next).equals(work.tasks().nextDue())) {
        taskEnds.fallDue(next, base);
      } else if (job == null
          && expiring != null
          && requireNonNull(next).equals(expiring.deadline())) {
        expire(expiring, base);
      } else if (job == null) {
        committer.bookkeep(base, txn -> txn.triggers().histories().expire(base.now()));
      } else {
        if (job.state() == Job.State.WAITING) {
          committer.counters().fellDue(job.due(), base.now());
        }
        deepActions += job.depth() > DEEP ? 1 : 0;
        run(
            job,
            base,
            job.depth() > DEEP
                && deepActions
                    > Math.max(SeparateWork.LONGEST_CHAIN * 2L, base.policy().maxFirings() / 10));
      }
    }
    deepActions = 0;
  }

  private void expire(LongTransactions.Open open, Context base) {
    Instant deadline = requireNonNull(open.deadline());
    committer.counters().fellDue(deadline, base.now());
    Context context = base.forWork(deadline, open.user(), 0);
    Violation why = committer.tryTo(context, txn -> txn.expire(open.name()));
    if (why != null) {
      committer.bookkeep(context, txn -> txn.longs().fail(open.name(), why.rule(), why.message()));
    }
  }

  private void run(Job job, Context base, boolean runaway) {
    Context context = base.forWork(job.due(), job.user(), job.depth());
    boolean lastCompensation = job.stage() == Job.Stage.COMPENSATION;
    if ((job.depth() > SeparateWork.LONGEST_CHAIN || runaway) && !lastCompensation) {
      String message =
          runaway
              ? "separate actions keep firing more of each other"
              : "more than "
                  + SeparateWork.LONGEST_CHAIN
                  + " separate actions have each fired the next";
      Job cut =
          runaway
              ? new Job(
                  job.id(),
                  job.invocation(),
                  job.user(),
                  job.stage(),
                  job.state(),
                  job.due(),
                  job.attempts(),
                  Math.max(job.depth(), SeparateWork.LONGEST_CHAIN + 1),
                  job.error())
              : job;
      committer.bookkeep(
          base.forWork(job.due(), job.user(), cut.depth()),
          txn ->
              txn.triggers()
                  .separate()
                  .fail(cut, Refusal.of(Refusal.LOOP, message).violation(), false));
      return;
    }
    Violation why = committer.tryTo(context, txn -> txn.run(job));
    if (why != null) {
      committer.bookkeep(context, txn -> txn.triggers().separate().fail(job, why, true));
    }
  }
}
