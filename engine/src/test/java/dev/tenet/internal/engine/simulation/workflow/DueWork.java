package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Firing;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** How the model runs separate actions, retries, deadlines and time events. */
final class DueWork {
  private final Model model;
  Instant openedAt;

  /** While it lasts, the host function that separate actions call throws. */
  boolean outage;

  DueWork(Model model) {
    this.model = model;
  }

  /** Only what a transaction leaves at its commit counts for a time event. */
  void setTimers() {
    for (Post post : model.state.posts.values()) {
      if (post.rule.timing instanceof Timing.At at) {
        Object value = model.state.items.get(post.n).values().get(at.attribute());
        post.next =
            value == null || post.reached.contains(value)
                ? null
                : value instanceof LocalDate day
                    ? day.atStartOfDay(model.state.plan.zone).toInstant()
                    : (Instant) value;
      } else if (post.rule.timing != null && post.start == null) {
        post.start = model.now;
        post.next = tickAfter(post, model.now);
      }
    }
  }

  /** The first that has not occurred. */
  Instant tickAfter(Post post, Instant time) {
    Instant tick = time;
    do {
      tick = ((Timing.Recurring) post.rule.timing).after(tick, post.start, model.state.plan.zone);
    } while (post.reached.contains(tick)
        || (post.rule.timing instanceof Timing.Every && !tick.isAfter(post.start)));
    return tick;
  }

  /** Recurring events go on from the present time. */
  void comeBack() {
    for (Post post : model.state.posts.values()) {
      if (post.rule.timing instanceof Timing.Every every
          && !model.now.isAfter(post.start.minus(Duration.ofMinutes(every.minutes())))) {
        post.start = every.upTo(model.now, post.start, null);
      }
      if (post.rule.timing instanceof Timing.Recurring) {
        post.next = tickAfter(post, model.now);
      }
    }
  }

  /** Gives what was done, one list for each due time. The order within a list is left open. */
  List<List<String>> settle() {
    State state = model.state;
    List<List<String>> rounds = new ArrayList<>();
    while (true) {
      for (Job job = takeReady(); job != null; job = takeReady()) {
        run(job);
      }
      rounds.add(model.takeReports());
      Instant due =
          Stream.concat(
                  state.posts.values().stream().map(Post::due),
                  state.jobs.stream().map(Job::retryAt))
              .filter(Objects::nonNull)
              .min(Comparator.naturalOrder())
              .orElse(Instant.MAX);
      if (due.isAfter(model.now)) {
        break;
      }
      for (Job job : state.jobs.stream().filter(each -> due.equals(each.retryAt())).toList()) {
        state.jobs.remove(job);
        run(job);
      }
      for (Post post :
          state.posts.values().stream().filter(each -> due.equals(each.due())).toList()) {
        if (post.deadline != null) {
          timeOut(post);
        } else {
          tick(post);
        }
      }
    }
    for (Post post : state.posts.values()) {
      if (!post.history.isEmpty()) {
        Instant oldest = model.now.minus(Duration.ofMinutes(post.rule.windowMinutes));
        post.history = post.history.stream().filter(event -> event.time().isAfter(oldest)).toList();
      }
    }
    state.dropUnneededLastValues();
    return rounds;
  }

  private Job takeReady() {
    List<Job> jobs = model.state.jobs;
    for (int i = 0; i < jobs.size(); i++) {
      if (jobs.get(i).standing() == Job.Standing.READY) {
        return jobs.remove(i);
      }
    }
    return null;
  }

  private void run(Job job) {
    State state = model.state;
    Rule rule = job.rule();
    boolean compensation = job.stage() == Job.Stage.COMPENSATION;
    if (job.stage() == Job.Stage.CONDITION) {
      model.reactions.fireIfReady(job);
    } else if (model.reactions.aborts(job) || outage) {
      state.report(Firing.Kind.FAILED, rule, job.n());
      boolean again = !compensation && job.attempts() < rule.retries;
      state.jobs.add(
          job.failed(
              again
                  ? model.now.plus(Duration.ofMinutes(rule.retryMinutes << job.attempts()))
                  : null));
      if (!again && !compensation && rule.compensates) {
        state.jobs.add(job.as(Job.Stage.COMPENSATION, Job.Standing.READY));
      }
    } else {
      state.report(compensation ? Firing.Kind.COMPENSATED : Firing.Kind.RAN, rule, job.n());
      model.reactions.act(job);
    }
  }

  private void timeOut(Post post) {
    State state = model.state;
    Statuses.Status status = state.status(post.rule, post.n);
    if (status != Statuses.Status.IGNORED) {
      state.report(Firing.Kind.TIMED_OUT, post.rule, post.n);
      state.jobs.add(
          Job.of(post.rule, post.n, post.id, post.deadline)
              .as(
                  Job.Stage.TIMEOUT,
                  status == Statuses.Status.SUSPENDED ? Job.Standing.HELD : Job.Standing.READY));
    }
    post.deadline = null;
    if (!post.rule.perpetual) {
      state.posts.remove(post.id);
    }
  }

  private void tick(Post post) {
    Instant due = post.next;
    Instant now = model.now;
    boolean skips = post.rule.missed == Rule.Missed.SKIP;
    if (post.rule.timing instanceof Timing.At at) {
      Object value = model.state.items.get(post.n).values().get(at.attribute());
      post.reach(value);
      post.next = null;
    } else {
      Instant latest =
          ((Timing.Recurring) post.rule.timing).upTo(now, post.start, model.state.plan.zone);
      if (post.rule.missed != Rule.Missed.ALL && !tickAfter(post, due).isAfter(now)) {
        post.next =
            (skips && latest.isBefore(now)) || post.reached.contains(latest)
                ? tickAfter(post, now)
                : latest;
        return;
      }

      post.reach(due);
      post.next = tickAfter(post, due);
    }
    boolean whileClosed = due.isBefore(openedAt) && !now.isBefore(openedAt);
    if (!skips || !whileClosed) {
      model.state.jobs.add(
          Job.of(post.rule, post.n, post.id, due).as(Job.Stage.CONDITION, Job.Standing.READY));
    }
  }
}
