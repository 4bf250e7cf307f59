package dev.tenet.internal.engine.simulation.workflow;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/**
 * Transactions and operations, done simply: each operation ends by checking every constraint on
 * every object.
 */
final class Model {
  final Reactions reactions = new Reactions(this);
  final Management management = new Management(this);
  final DueWork dueWork = new DueWork(this);
  State state = new State();
  Instant now;

  /** What every further call of this transaction throws, unless a savepoint undoes it. */
  private Ending doom;

  Model(Plan plan, Instant now) {
    state.plan = plan;
    this.now = now;
    dueWork.openedAt = now;
  }

  /** Gives what it did. If it throws it keeps nothing; nor does it unless {@code keep}. */
  List<String> transaction(Runnable work, boolean keep) {
    State before = state.copy();
    try {
      work.run();
      operation(
          () -> {
            reactions.commit();
            noteViolations((rule, item) -> true);
          });
      state.firedPosts.clear();
      state.posts.values().stream()
          .filter(post -> post.rule.windowMinutes == 0)
          .forEach(post -> post.history = List.of());
      state.dropUnneededLastValues();
      before = keep ? state : before;
      return takeReports();
    } finally {
      state = before;
      doom = null;
    }
  }

  List<String> takeReports() {
    List<String> reports = List.copyOf(state.reports);
    state.reports.clear();
    return reports;
  }

  /** Gives how the block ended, having undone it, or null if it stands. */
  Ending attempt(Runnable block) {
    checkNotDoomed();
    State before = state.copy();
    try {
      block.run();
      checkNotDoomed();
      return null;
    } catch (Ending ending) {
      state = before;
      doom = null;
      return ending;
    }
  }

  boolean isDoomed() {
    return doom != null;
  }

  void checkNotDoomed() {
    if (doom != null) {
      throw doom;
    }
  }

  Ending doom(Ending ending) {
    doom = ending;
    return ending;
  }

  void operation(Runnable work) {
    checkNotDoomed();
    work.run();
    reactions.fireMatches(Rule.Coupling.IMMEDIATE);
    noteViolations(
        (rule, item) ->
            rule.evaluate == Rule.Coupling.IMMEDIATE
                && state.status(rule, item.n()) == Statuses.Status.ENFORCED);
    if (!state.broken.isEmpty()) {
      throw doom(Ending.refusal(state.broken));
    }
  }

  /** Of the constraints that are not ignored. */
  void noteViolations(BiPredicate<Rule, Item> checked) {
    forEachViolation(
        (rule, item) -> {
          if (state.status(rule, item.n()) != Statuses.Status.IGNORED && checked.test(rule, item)) {
            state.broken.add(state.fullName(rule, item.n()));
          }
        });
  }

  void forEachViolation(BiConsumer<Rule, Item> found) {
    for (Rule rule : state.plan.rules) {
      for (Item item : rule.sort == Rule.Sort.CONSTRAINT ? state.items.values() : List.<Item>of()) {
        if (item.exists() && rule.holds(item) && state.plan.inForce(rule, item.kind()) != null) {
          found.accept(rule, item);
        }
      }
    }
  }

  void create(Item item) {
    state.items.put(item.n(), item);
    state.plan.rulesOf(item.kind()).stream()
        .filter(rule -> !rule.drl && (rule.sort == Rule.Sort.RULE || rule.auto))
        .forEach(rule -> reactions.activate(rule, item.n()));
    reactions.match(item.n(), attribute -> true);
  }

  void set(long n, Attribute attribute, Object value) {
    Item item = state.items.get(n);
    if (!Objects.equals(item.values().get(attribute), value)) {
      state.items.put(n, item.with(attribute, value));
      reactions.occur(n, new Pattern.Event(attribute, null, 0, now));
      reactions.match(n, attribute::equals);
    }
  }

  void call(long n, String method, long argument) {
    state.tally += 1 + argument;
    reactions.occur(n, new Pattern.Event(null, method, argument, now));
  }

  void delete(long n) {
    state.items.put(n, state.items.get(n).deleted());
    state.posts.values().removeIf(post -> post.n == n);
    state.statuses.settings.keySet().removeIf(place -> place.scope().n() == n);
  }
}
