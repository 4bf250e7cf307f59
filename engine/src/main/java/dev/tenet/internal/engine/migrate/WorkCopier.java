package dev.tenet.internal.engine.migrate;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.Occasion;
import dev.tenet.internal.engine.work.Occurrence;
import dev.tenet.internal.engine.work.StatusRow;
import dev.tenet.internal.engine.work.StatusScope;
import dev.tenet.internal.engine.work.WorkStore;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies activations, history, jobs, messages and statuses, keeping their ids and deadlines. */
final class WorkCopier {
  private final WorkStore from;
  private final WorkStore to;
  private final Renames renames;
  private final ObjectCopier objects;
  private final Losses losses;

  WorkCopier(WorkStore from, WorkStore to, Renames renames, ObjectCopier objects, Losses losses) {
    this.from = from;
    this.to = to;
    this.renames = renames;
    this.objects = objects;
    this.losses = losses;
  }

  void copy() {
    from.activations().all().forEach(this::copy);
    from.jobs().all().forEach(this::copy);
    from.messages().all().forEach(message -> to.messages().replace(null, message));
    from.statuses().all().forEach(this::copy);
    to.revisions().addAll(from.revisions());
    from.receipts().all().forEach(row -> to.receipts().replace(null, row));
  }

  private void copy(ActivationRow row) {
    Reaction old = row.rule();
    Instance subject = objects.counterpart(row.subject());
    if (subject == null || !(renames.rule(old, row.subject().type()) instanceof Reaction rule)) {
      if (old.isTrigger()) {
        losses.add("activation", "of " + old, null);
      }
      return;
    }
    boolean sameEvents = sameEvents(old, rule);
    List<Occurrence> history = sameEvents ? history(row, rule) : List.of();
    boolean conditionTrue = row.conditionTrue() && rule.body().on() == null;
    ActivationRow.Timer timer = sameEvents ? row.timer() : null;
    if (rule.isTrigger() || conditionTrue || timer != null || !history.isEmpty()) {
      to.activations()
          .replace(
              null,
              new ActivationRow(
                  row.id(),
                  rule,
                  subject,
                  arguments(row.arguments(), rule),
                  conditionTrue,
                  row.deadline(),
                  timer,
                  row.depth()));
      history.forEach(occurrence -> to.occurrences().replace(null, occurrence));
    }
  }

  /** Whether the two rules wait for the same primitive events, in the same places. */
  private boolean sameEvents(Reaction old, Reaction rule) {
    List<EventPattern.Single> before = events(old);
    List<EventPattern.Single> after = events(rule);
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .allMatch(
                i -> {
                  EventPattern.Single a = before.get(i);
                  EventPattern.Single b = after.get(i);
                  Member member =
                      b.member() instanceof Attribute attribute
                          ? renames.source(a.type(), attribute)
                          : b.member();
                  return a.kind() == b.kind()
                      && renames.type(a.type()) == b.type()
                      && Objects.equals(nameOf(a.member()), nameOf(member));
                });
  }

  private static @Nullable String nameOf(@Nullable Member member) {
    return member == null ? null : member.name();
  }

  private static List<EventPattern.Single> events(Reaction rule) {
    return rule.body().on() == null ? List.of() : rule.body().on().singles();
  }

  private List<Occurrence> history(ActivationRow row, Reaction rule) {
    Duration window = rule.options().window();
    Duration oldWindow = row.rule().options().window();
    if (window == null || oldWindow == null) {
      return List.of();
    }
    return from.occurrences().of(row.id()).stream()
        .map(
            old -> {
              Type type =
                  events(rule)
                      .get(Long.numberOfTrailingZeros(old.positions()))
                      .names()
                      .event()
                      .type();
              return new Occurrence(
                  old.id(),
                  row.id(),
                  old.positions(),
                  event(old.event(), (StructType) type, rule),
                  requireNonNull(old.expires()).minus(oldWindow).plus(window));
            })
        .toList();
  }

  private void copy(Job job) {
    Occasion old = job.occasion();
    Instance subject = objects.counterpart(old.subject());
    Instance self = objects.counterpart(old.self());
    if (subject == null
        || self == null
        || !(renames.rule(job.rule(), old.subject().type()) instanceof Reaction rule)
        || (rule.drl() == null) != (job.rule().drl() == null)
        || (rule.drl() == null && !self.type().isA(RuleGroups.subjectClass(rule)))) {
      losses.add(
          job.state() == Job.State.FAILED ? "failed action" : "waiting action",
          "of " + job.rule(),
          null);
      return;
    }
    Occasion occasion =
        new Occasion(
            rule,
            subject,
            self,
            old.activation(),
            rule.drl() != null
                ? (Struct) requireNonNull(objects.counterparts(old.arguments()))
                : arguments(old.arguments(), rule),
            event(old.event(), (StructType) rule.body().names().event().type(), rule));
    to.jobs()
        .replace(
            null,
            new Job(
                job.id(),
                occasion,
                job.user(),
                job.stage(),
                job.state(),
                job.due(),
                job.attempts(),
                job.depth(),
                job.error()));
  }

  private Struct arguments(Struct old, Reaction rule) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    rule.parameters()
        .forEach(
            parameter ->
                values.put(
                    parameter.name(),
                    convert(old.get(parameter.name()), parameter.type(), parameter.name(), rule)));
    old.forEach(
        (name, value) -> {
          if (value != null && !values.containsKey(name)) {
            losses.add("value", "of '" + name + "' in " + rule, null);
          }
        });
    return Struct.copyOf(values);
  }

  /** Parts that the new rule does not know are kept, since a timeout has some of its own. */
  private Struct event(Struct old, StructType type, Reaction rule) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    old.forEach(
        (name, value) -> {
          Type part = type.part(name);
          parts.put(
              name, part == null ? objects.counterparts(value) : convert(value, part, name, rule));
        });
    return Struct.copyOf(parts);
  }

  private @Nullable Object convert(@Nullable Object value, Type type, String name, Reaction rule) {
    try {
      return objects.convert(value, type);
    } catch (IllegalArgumentException unfit) {
      losses.add("value", "of '" + name + "' in " + rule, unfit.getMessage());
      return Values.absent(type);
    }
  }

  private void copy(StatusRow row) {
    StatusScope old = row.scope();
    Rule rule = renames.rule(row.rule(), row.rule().owner());
    StatusScope scope =
        new StatusScope(
            old.object() == null ? null : objects.counterpart(old.object()),
            old.type() == null ? null : renames.type(old.type()));
    if (rule != null
        && scope.equals(StatusScope.DATABASE) == old.equals(StatusScope.DATABASE)
        && to.statuses().setting(rule, scope) == null) {
      to.statuses().replace(null, new StatusRow(row.id(), rule, scope, row.status()));
    }
  }
}
