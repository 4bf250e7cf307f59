package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.Kie;
import dev.tenet.ObjectRef;
import dev.tenet.Session;
import dev.tenet.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Compares the engine with the model, and throws {@link AssertionError} at the first difference.
 */
record Judge(Model model, Host host) {
  /**
   * One for the facts, one for the follower's, and one for each depth of agenda that is reached.
   */
  private static final int MOST_DROOLS_SESSIONS = 5;

  static void agree(String what, Object engine, Object model) {
    if (!Objects.equals(engine, model)) {
      throw new AssertionError(
          what + ": the engine has " + engine + ", but the model has " + model);
    }
  }

  private static void agreeInAnyOrder(String what, Stream<String> engine, Stream<String> model) {
    agree(what, engine.sorted().toList(), model.sorted().toList());
  }

  /** The rounds must come in order; within one, any order will do. */
  void reports(List<Commit> commits, List<List<String>> rounds) {
    List<Long> sequences = commits.stream().map(Commit::sequence).toList();
    agree(
        "the order in which the listener is told", sequences, sequences.stream().sorted().toList());
    List<String> lines = commits.stream().flatMap(this::lines).toList();
    agreeInAnyOrder("what fired", lines.stream(), rounds.stream().flatMap(List::stream));
    int start = 0;
    for (List<String> round : rounds) {
      agreeInAnyOrder(
          "what fired next", lines.subList(start, start + round.size()).stream(), round.stream());
      start += round.size();
    }
  }

  private Stream<String> lines(Commit commit) {
    return Stream.concat(
        commit.fired().stream()
            .map(firing -> firing.kind() + " " + describe(firing.rule(), firing.object())),
        commit.messages().stream()
            .map(
                message ->
                    "emit "
                        + message.name()
                        + Stream.of("rule", "v", "n", "due")
                            .map(field -> " " + message.fields().get(field))
                            .collect(joining())));
  }

  private String describe(String rule, ObjectRef object) {
    return rule.contains(".") ? rule + " " + host.keysById.get(object.id()) : rule;
  }

  void state(Session session) {
    State state = model.state;
    agree("what went wrong in the callback", host.complaints, List.of());
    session.read(
        tx -> {
          objects(tx);
          waiting(tx);
          agreeInAnyOrder(
              "the failures",
              tx.failures().stream()
                  .map(each -> describe(each.rule(), each.object()) + " after " + each.attempts()),
              state.jobs.stream()
                  .filter(job -> job.standing() == Job.Standing.FAILED)
                  .map(job -> state.describe(job.rule(), job.n()) + " after " + job.attempts()));
          return tx;
        });
    agree(
        "the number of waiting actions",
        session.statistics().waitingActions(),
        state.jobs.stream().filter(job -> job.standing() != Job.Standing.FAILED).count());
    int sessions = Kie.base(session).getKieSessions().size();
    if (sessions > MOST_DROOLS_SESSIONS) {
      agree("Drools sessions", sessions, "room for " + MOST_DROOLS_SESSIONS);
    }
  }

  /** What takes too long to compare after every transaction. */
  void catalog(Session session) {
    State state = model.state;
    List<String> violations = new ArrayList<>();
    model.forEachViolation((rule, item) -> violations.add(state.describe(rule, item.n())));
    session.read(
        tx -> {
          agreeInAnyOrder(
              "the violations",
              tx.violations().stream().map(each -> describe(each.rule(), each.object())),
              violations.stream());
          agreeInAnyOrder(
              "the statuses",
              ((List<?>) tx.query("[r.name + ' ' + r.status for r in rules()]"))
                  .stream().map(String::valueOf),
              state.plan.declarations().stream()
                  .map(
                      each ->
                          state.plan.fullName(each)
                              + " "
                              + PlanText.word(state.statuses.of(each, Statuses.Scope.DATABASE))));
          return tx;
        });
  }

  private void objects(Transaction tx) {
    Plan plan = model.state.plan;
    List<Entity> entities = tx.all(plan.name(Kind.BASE));
    List<Item> items = model.state.living();
    agree(
        "the objects",
        entities.stream().map(entity -> List.of(entity.className(), entity.get("n"))).toList(),
        items.stream().map(item -> List.<Object>of(plan.name(item.kind()), item.n())).toList());
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i);
      Entity entity = entities.get(i);
      for (Attribute attribute : plan.attributes()) {
        Object value = withoutNulls(entity.get(plan.name(attribute)));
        if (!Objects.equals(value, item.values().get(attribute))) {
          agree(plan.name(attribute) + " of " + item.n(), value, item.values().get(attribute));
        }
      }
      agree("the derived value", entity.get("doubled"), 2 * item.number(Attribute.A));
      agree("the object with an id", host.keysById.get(entity.id()), item.n());
    }
    agree("the tally", tx.find("Tally", 0).orElseThrow().get("total"), model.state.tally);
  }

  private static Object withoutNulls(Object value) {
    if (value instanceof Map<?, ?> struct) {
      Map<?, ?> parts = new TreeMap<>(struct);
      parts.values().removeIf(Objects::isNull);
      return parts;
    }
    return value;
  }

  private void waiting(Transaction tx) {
    State state = model.state;
    agreeInAnyOrder(
        "what waits",
        tx.waiting("", 1000).stream()
            .map(
                each ->
                    describe(each.rule(), each.object())
                        + " "
                        + each.status()
                        + " with "
                        + each.occurrences()
                        + " events until "
                        + each.due()),
        state.posts.values().stream()
            .filter(post -> post.rule.sort == Rule.Sort.TRIGGER || post.next != null)
            .map(
                post ->
                    state.describe(post.rule, post.n)
                        + " "
                        + PlanText.word(state.status(post.rule, post.n))
                        + " with "
                        + post.history.size()
                        + " events until "
                        + post.due()));
  }
}
