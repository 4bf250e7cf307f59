package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.timers.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Counts what a schema change sets off at once. It tests conditions but runs no action, so it does
 * not see what those actions set off in turn.
 */
public final class Forecast {
  private static final int MOST_MISSED_TICKS_COUNTED = 100_000;

  private record Kind(String noun, String rule) {}

  private final Txn tx;
  private final Map<Kind, Long> counts = new LinkedHashMap<>();
  private final Set<Kind> cutShort = new HashSet<>();
  private int missedTicks;

  private Forecast(Txn finished) {
    this.tx = finished;
  }

  /**
   * Takes the last transaction of the change, all that the change has fired, and the id of the last
   * job from before it.
   */
  public static List<String> of(Txn finished, List<Firing> fired, long lastOldJob) {
    Forecast forecast = new Forecast(finished);
    for (Firing firing : fired) {
      if (firing.kind() == Firing.Kind.FIRED) {
        forecast.add(firing.detail().isEmpty() ? "action" : "task", firing.rule());
      }
    }
    finished.work().jobs().all().forEach(job -> forecast.count(job, job.id() <= lastOldJob));
    forecast.dueRows().forEach(forecast::count);
    return forecast.counts.entrySet().stream()
        .map(entry -> forecast.sentence(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Oldest first. */
  private List<ActivationRow> dueRows() {
    Activations activations = tx.work().activations();
    return Stream.iterate(
            activations.firstDue(),
            row -> row != null && row.due() != null && hasCome(row.due()),
            row -> activations.next(row.due(), row.id()))
        .sorted(Comparator.comparingLong(ActivationRow::id))
        .toList();
  }

  private String sentence(Kind kind, long count) {
    return "fire "
        + (cutShort.contains(kind) ? "at least " : "")
        + Text.count(count, kind.noun())
        + " of "
        + kind.rule()
        + " at once";
  }

  /** A new job for an action belongs to a firing that has been counted. */
  private void count(Job job, boolean isOld) {
    boolean due =
        job.state() == Job.State.READY || (job.state() == Job.State.WAITING && hasCome(job.due()));
    if (due && (job.stage() == Job.Stage.CONDITION ? wouldFire(job.invocation()) : isOld)) {
      add("action", job.rule().fullName());
    }
  }

  private void count(ActivationRow row) {
    Instant due = row.due();
    if (due == null || !hasCome(due) || !isEnforced(row.rule(), row.subject())) {
      return;
    }
    Instant deadline = row.deadline();
    boolean timesOut = deadline != null && hasCome(deadline);
    boolean ticks =
        !due.equals(deadline)
            && countTicks(row, due, timesOut ? requireNonNull(deadline).minusNanos(1) : tx.now());
    if (timesOut && !ticks) {
      add("timeout", row.rule().fullName());
    }
  }

  /** Says whether any of the ticks from {@code first} to {@code end} fires. */
  private boolean countTicks(ActivationRow row, Instant first, Instant end) {
    Reaction rule = row.rule();
    if (rule.isOn(EventKind.AT)) {
      return countTick(row, first);
    }
    ActivationRow.Timer timer = requireNonNull(row.timer());
    Schedule schedule =
        timer.setting() instanceof Duration period
            ? Schedule.every(timer.anchor(), period)
            : Schedule.cron((String) requireNonNull(timer.setting()), tx.program().schema().zone());
    if (rule.options().missed() != Reaction.Missed.ALL) {
      Instant latest = schedule.latestBetween(first, end);
      return latest != null
          && (rule.options().missed() == Reaction.Missed.LATEST || latest.equals(tx.now()))
          && countTick(row, latest);
    }
    boolean fired = false;
    Instant tick = first;
    while (tick != null && !tick.isAfter(end) && (!fired || rule.options().perpetual())) {
      if (tick.isAfter(first) && missedTicks++ >= MOST_MISSED_TICKS_COUNTED) {
        cutShort.add(new Kind("timer", rule.fullName()));
        break;
      }
      fired |= countTick(row, tick);
      tick = schedule.nextAfter(tick);
    }
    return fired;
  }

  private boolean countTick(ActivationRow row, Instant due) {
    Struct event = Invocation.plainEvent(row.subject(), tx.now()).with("due", due);
    String label = requireNonNull(row.rule().singleEvent()).label();
    boolean fires = wouldFire(Invocation.of(row, label == null ? event : event.with(label, event)));
    if (fires) {
      add("timer", row.rule().fullName());
    }
    return fires;
  }

  private boolean wouldFire(Invocation invocation) {
    Reaction rule = invocation.rule();
    CompiledReaction compiled = tx.program().compiled(rule);
    EventPattern.Single event = rule.singleEvent();
    // As when it runs, each test has the whole limit on steps to itself.
    Txn test = tx.sibling();
    try {
      return isEnforced(rule, invocation.self())
          && !(compiled.followsCondition() && wasTrue(invocation))
          && (event == null || !compiled.isTimed() || compiled.passes(event, test, invocation))
          && compiled.holds(test, invocation);
    } catch (Refusal error) {
      // It is tried at once, and listed as a failure.
      return true;
    }
  }

  private boolean wasTrue(Invocation invocation) {
    return tx.work().activations().on(invocation.rule(), invocation.subject()).stream()
        .filter(row -> invocation.activation() == 0 || row.id() == invocation.activation())
        .anyMatch(ActivationRow::conditionTrue);
  }

  private boolean isEnforced(Reaction rule, Instance object) {
    return tx.status(rule, object) == Status.ENFORCED;
  }

  private boolean hasCome(Instant time) {
    return !time.isAfter(tx.now());
  }

  private void add(String noun, String rule) {
    counts.merge(new Kind(noun, rule), 1L, Long::sum);
  }
}
