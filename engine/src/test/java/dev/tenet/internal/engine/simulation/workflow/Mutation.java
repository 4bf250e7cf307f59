package dev.tenet.internal.engine.simulation.workflow;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A changed plan, and how the model takes it up: it keeps all that the change does not mention. */
record Mutation(String label, Plan plan) {
  /** Gives whether something is lost that its {@code drop} does not name. */
  boolean applyTo(Model model) {
    State state = model.state;
    Plan old = state.plan;
    boolean loses = false;
    state.plan = plan;
    state.tally += plan.migration.addsToTally();
    for (Item stored : List.copyOf(state.items.values())) {
      Item item = plan.migration.applyTo(stored);
      Item kept =
          item.with(
              Attribute.TAGS,
              ((List<?>) item.values().get(Attribute.TAGS))
                  .stream().filter(plan.tags::contains).toList());
      Map<?, ?> spot = new TreeMap<>((Map<?, ?>) item.values().get(Attribute.SPOT));
      spot.keySet().retainAll(plan.parts);
      kept = kept.with(Attribute.SPOT, spot);
      kept.values().keySet().retainAll(plan.attributes());
      loses |=
          plan.migration.drops().isEmpty()
              && item.values().entrySet().stream().anyMatch(differsIn(kept));
      state.items.put(item.n(), kept);
    }
    loses |= state.jobs.removeIf(job -> !plan.rules.contains(job.rule()));
    loses |=
        state.posts.values().stream()
            .anyMatch(
                post -> post.rule.sort == Rule.Sort.TRIGGER && !plan.rules.contains(post.rule));
    state.posts.values().removeIf(post -> !plan.rules.contains(post.rule));
    state.statuses.carryOver(old, plan);
    for (Post post : state.posts.values()) {
      if (post.rule.timing instanceof Timing.Cron && !plan.zone.equals(old.zone)) {
        // A local time that has occurred does not occur again.
        post.reached =
            post.reached.stream()
                .<Object>map(
                    tick ->
                        ((Instant) tick).atZone(old.zone).withZoneSameLocal(plan.zone).toInstant())
                .toList();
        post.next = model.dueWork.tickAfter(post, model.now);
      }
    }
    for (Item item : state.living()) {
      for (Rule rule : plan.rulesOf(item.kind())) {
        if (rule.sort == Rule.Sort.RULE && !rule.drl && old.inForce(rule, item.kind()) == null) {
          model.reactions.post(rule, item.n()).wasTrue = rule.holds(item);
        }
      }
    }
    return loses;
  }

  private static Predicate<Map.Entry<Attribute, Object>> differsIn(Item kept) {
    return entry ->
        entry.getValue() != null && !entry.getValue().equals(kept.values().get(entry.getKey()));
  }
}
