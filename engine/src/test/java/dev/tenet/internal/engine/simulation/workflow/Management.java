package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Firing;
import dev.tenet.RefusedException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** How the model manages rules and failures. */
final class Management {
  /** Rules within a scope; a name has already been taken for the override that it stands for. */
  record Selection(List<Plan.Declared> rules, Statuses.Scope scope) {
    Stream<Statuses.Place> places() {
      return rules.stream().map(declared -> new Statuses.Place(declared, scope));
    }
  }

  private final Model model;

  Management(Model model) {
    this.model = model;
  }

  /** Constraints that come into force are checked at once, even deferred ones. */
  void set(Selection selection, Statuses.Status status) {
    Set<String> ignored = new HashSet<>();
    model.forEachViolation(
        (rule, item) -> {
          if (model.state.status(rule, item.n()) == Statuses.Status.IGNORED) {
            ignored.add(rule.id + " " + item.n());
          }
        });
    selection.places().forEach(place -> model.state.statuses.set(place, status));
    model.noteViolations(
        (rule, item) ->
            rule.evaluate == Rule.Coupling.DEFERRED
                && ignored.contains(rule.id + " " + item.n())
                && status == Statuses.Status.ENFORCED);
    if (status == Statuses.Status.ENFORCED) {
      release(selection, false);
    }
  }

  void clear(Selection selection) {
    model.noteViolations((rule, item) -> selects(selection, rule, item));
    release(selection, true);
  }

  /**
   * The language leaves open whether the end of a block checks a deferred constraint that was
   * broken before it, so there the model follows the engine.
   */
  void during(Selection selection, Statuses.Status status, Runnable block, Throwable ofEngine) {
    Map<Statuses.Place, Statuses.Status> earlier = new HashMap<>();
    selection
        .places()
        .forEach(place -> earlier.put(place, model.state.statuses.settings.get(place)));
    model.operation(() -> set(selection, status));
    Ending thrown = null;
    try {
      block.run();
    } catch (Ending ending) {
      thrown = ending;
    }
    if (model.isDoomed()) {
      // Which of several throwables leaves a doomed block is left open.
      throw model.doom(thrown != null && thrown.isRefusal() ? thrown : Ending.anyhow());
    }
    model.operation(
        () -> {
          if (selection.scope().n() == 0 || model.state.has(selection.scope().n())) {
            earlier.forEach(model.state.statuses::put);
          }
          model.noteViolations(
              (rule, item) ->
                  rule.evaluate == Rule.Coupling.DEFERRED && names(ofEngine, rule, item));
          release(selection, false);
        });
    if (thrown != null) {
      throw thrown;
    }
  }

  private boolean names(Throwable thrown, Rule rule, Item item) {
    return thrown instanceof RefusedException refused
        && refused.rule().equals(model.state.fullName(rule, item.n()));
  }

  private boolean selects(Selection selection, Rule rule, Item item) {
    return selection.scope().covers(item)
        && selection.rules().contains(model.state.plan.inForce(rule, item.kind()));
  }

  private void release(Selection selection, boolean evenIfOff) {
    State state = model.state;
    for (Job job : List.copyOf(state.jobs)) {
      if (job.standing() == Job.Standing.HELD
          && selects(selection, job.rule(), state.items.get(job.n()))
          && (evenIfOff || state.status(job.rule(), job.n()) == Statuses.Status.ENFORCED)) {
        state.jobs.remove(job);
        state.report(Firing.Kind.FIRED, job.rule(), job.n());
        if (job.stage() == Job.Stage.TIMEOUT || job.rule().run == Rule.Coupling.SEPARATE) {
          state.jobs.add(job.as(job.stage(), Job.Standing.READY));
        } else {
          model.reactions.act(job);
        }
      }
    }
  }

  void fire(Rule rule, long n) {
    model.state.report(Firing.Kind.FIRED, rule, n);
    model.reactions.act(Job.of(rule, n, 0, rule.timing == null ? null : model.now));
  }

  void retryAll() {
    model.state.jobs.replaceAll(
        job ->
            job.standing() == Job.Standing.FAILED ? job.as(job.stage(), Job.Standing.READY) : job);
  }

  void discardAll() {
    model.state.jobs.removeIf(job -> job.standing() == Job.Standing.FAILED);
  }
}
