package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.Ticks;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.timers.CronDoubt;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets time events, and deals with them and with deadlines when they fall due. */
public final class Timers {
  private static final int MOST_RESUMED_AT_ONCE = 10_000;

  private final Workspace tx;
  private final Program program;
  private final WorkTables work;
  private final Triggers triggers;
  private final Set<Subject> stale = new LinkedHashSet<>();

  Timers(Workspace tx, Program program, WorkTables work, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.work = work;
    this.triggers = triggers;
  }

  void raise(Subject subject) {
    stale.add(subject);
  }

  /** What is set for a time that has already come continues this transaction's chain. */
  int depthAt(@Nullable Instant due) {
    return due == null || due.isAfter(tx.now()) ? 0 : tx.context().depth();
  }

  /** Sets each time event whose argument may have changed. */
  void update() {
    if (stale.isEmpty()) {
      return;
    }
    for (Subject subject : stale) {
      ActivationRow row = triggers.reactions().state(subject);
      if (row == null) {
        continue;
      }
      Object setting =
          program.compiled(row.rule()).timeSetting(tx, triggers.reactions().invocation(row));
      ActivationRow.Timer old = row.timer();
      if (old == null || !Objects.equals(old.setting(), setting)) {
        ActivationRow.Timer timer =
            set(row, setting, old == null ? ActivationRow.Timer.startingAt(tx.now()) : old);
        warnOfDoubt(row.rule(), setting);
        triggers
            .reactions()
            .save(row.withTimer(timer, depthAt(timer == null ? null : timer.next())));
      }
    }
    stale.clear();
  }

  /** A cron text that is written in the schema has had its warning when that was checked. */
  private void warnOfDoubt(Reaction rule, @Nullable Object setting) {
    if ((setting instanceof List<?> inZone ? inZone.get(0) : setting) instanceof String text
        && rule.body().on() instanceof EventPattern.Single event
        && event.literalSchedule() == null) {
      CronDoubt.about(text)
          .ifPresent(
              doubt ->
                  tx.outcome().warnOnce(rule + ": " + doubt.message() + "; " + doubt.advice()));
    }
  }

  private ActivationRow.@Nullable Timer set(
      ActivationRow row, @Nullable Object setting, ActivationRow.Timer old) {
    Instant last = old.last();
    if (setting == null) {
      return row.rule().isOn(EventKind.AT) && last == null ? null : old.with(null, null);
    }
    if (row.rule().isOn(EventKind.AT)) {
      Instant time =
          setting instanceof LocalDate date
              ? date.atStartOfDay(program.schema().zone()).toInstant()
              : (Instant) setting;
      if (old.hasOccurred(time)) {
        return old.with(setting, null);
      }
      ActivationRow.Timer timer = old.with(setting, time);
      return tx.isSilenced() && !time.isAfter(tx.now()) ? timer.reached(time) : timer;
    }
    try {
      return old.with(setting, ticks(old.with(setting, null)).nextAfter(tx.now()));
    } catch (IllegalArgumentException e) {
      throw Refusal.error(String.valueOf(e.getMessage())).within(row.rule(), row.subject());
    }
  }

  private Ticks ticks(ActivationRow.Timer timer) {
    return Ticks.of(timer, program.schema().zone());
  }

  /**
   * Brings forward the ticks of a recurring event that wait for a time which the clock has come
   * back from. Gives the last row that it has seen, or null at the end.
   */
  public @Nullable ActivationRow resume(Reaction rule, long afterId) {
    ActivationRow row = work.activations().after(rule, afterId);
    Map<Object, Optional<Instant>> cronTicks = new HashMap<>();
    for (int seen = 1; row != null; seen++) {
      ActivationRow.Timer timer = row.timer();
      if (timer != null && waitsLong(timer, cronTicks)) {
        triggers.reactions().save(row.withTimer(ticks(timer).resumedAt(tx.now()), row.depth()));
      }
      if (seen == MOST_RESUMED_AT_ONCE) {
        return row;
      }
      row = work.activations().after(rule, row.id());
    }
    return null;
  }

  /** Every opening asks this of every timer, so each schedule is worked out only once. */
  private boolean waitsLong(ActivationRow.Timer timer, Map<Object, Optional<Instant>> cronTicks) {
    Instant next = Objects.requireNonNullElse(timer.next(), Instant.MAX);
    if (timer.setting() == null || !next.isAfter(tx.now())) {
      return false;
    }
    return timer.setting() instanceof Duration period
        ? Duration.between(tx.now(), next).compareTo(period) > 0
        : cronTicks
            .computeIfAbsent(
                timer.setting(),
                text -> Optional.ofNullable(ticks(timer).schedule().nextAfter(tx.now())))
            .filter(next::isAfter)
            .isPresent();
  }

  /**
   * Deals with whichever of the row's deadline and time event is due first. This runs none of the
   * schema's code, so it cannot be refused; that is left to the job that it records.
   */
  public void fallDue(ActivationRow row, Instant openedAt) {
    if (requireNonNull(row.due()).equals(row.deadline())) {
      timeOut(row);
    } else {
      tick(row, requireNonNull(row.timer()), openedAt);
    }
  }

  void timeOut(ActivationRow row) {
    Reaction trigger = row.rule();
    if (trigger.options().perpetual()) {
      triggers.reactions().save(row.withDeadline(null, 0));
    } else {
      triggers.reactions().end(row);
    }
    Status status = work.statuses().of(trigger, row.subject());
    if (status != Status.IGNORED) {
      tx.outcome().add(trigger, Firing.Kind.TIMED_OUT, row.subject());
      triggers
          .separate()
          .schedule(
              Invocation.of(
                  row, Invocation.plainEvent(row.subject(), tx.now()).with("due", row.deadline())),
              Job.Stage.TIMEOUT,
              status == Status.SUSPENDED ? Job.State.HELD : Job.State.READY);
    }
  }

  private void tick(ActivationRow row, ActivationRow.Timer timer, Instant openedAt) {
    Reaction rule = row.rule();
    Instant due = requireNonNull(timer.next());
    Reaction.Missed missed = rule.options().missed();
    ActivationRow.Timer after;
    if (rule.isOn(EventKind.AT)) {
      after = timer.reached(due);
    } else {
      Ticks ticks = ticks(timer);
      after = ticks.after(due);
      Instant next = after.next();
      Instant end =
          row.deadline() != null && !row.deadline().isAfter(tx.now())
              ? row.deadline().minusNanos(1)
              : tx.now();
      if (missed != Reaction.Missed.ALL && next != null && !next.isAfter(end)) {
        // It goes back into the queue, so that it keeps its place among the other due work.
        Instant latest = requireNonNull(ticks.schedule().latestBetween(next, end));
        boolean skipped =
            (missed == Reaction.Missed.SKIP && latest.isBefore(tx.now()))
                || !ticks.isToCome(latest);
        triggers
            .reactions()
            .save(
                row.withTimer(
                    timer.with(timer.setting(), skipped ? ticks.nextAfter(latest) : latest), 0));
        return;
      }
    }
    triggers.reactions().save(row.withTimer(after, 0));
    // On a clock that has been set back, a tick from before the opening is not a missed one.
    if (missed != Reaction.Missed.SKIP || !due.isBefore(openedAt) || tx.now().isBefore(openedAt)) {
      Invocation invocation =
          Invocation.of(
              row, Events.record(requireNonNull(rule.singleEvent()), row.subject(), tx.now(), due));
      triggers
          .separate()
          .schedule(Events.labelled(invocation), Job.Stage.CONDITION, Job.State.READY);
    }
  }
}
