package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.WorkTables;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells whether a database can go on under a new schema with the objects and rows that it has, so
 * that nothing is copied.
 */
record InPlace(
    State state, SchemaModel to, Renames renames, Continuity continuity, Conversions conversions) {
  boolean isPossible() {
    return keepsClasses()
        && from().classes().stream().allMatch(this::keepsAttributes)
        && keepsTypes()
        && keepsLastValues()
        && keepsWork()
        && keepsPriorities()
        && state.work().longs().compensations().all().stream()
            .allMatch(call -> CompensationCopier.staysRight(call, to));
  }

  private boolean keepsPriorities() {
    PriorityCopier copier = new PriorityCopier(from(), renames);
    return state.work().priorities().all().stream()
        .allMatch(row -> row.equals(copier.successor(row)));
  }

  private SchemaModel from() {
    return state.objects().plan().schema();
  }

  /** Whether the zone is the same, and each class is what it was, under the name that it had. */
  boolean keepsClasses() {
    return from().zone().getRules().equals(to.zone().getRules())
        && from().classes().stream()
            .allMatch(
                old -> {
                  ClassDef type = renames.type(old);
                  return type != null && kind(old).equals(kind(type));
                });
  }

  private static List<Object> kind(ClassDef type) {
    return List.of(
        type.isAbstract(),
        type.isTransient(),
        type.ancestors().stream().map(ClassDef::name).toList());
  }

  /** Each earlier one must go on as it is, and no new one may take values from anywhere. */
  private boolean keepsAttributes(ClassDef old) {
    List<Attribute> attributes = requireNonNull(renames.type(old)).members(Attribute.class);
    return !renames.any()
        && attributes.stream()
            .allMatch(
                attribute ->
                    (renames.source(old, attribute) == null)
                        == (continuity.earlier(attribute.field()) == null))
        && attributes.stream()
                .filter(attribute -> continuity.earlier(attribute.field()) != null)
                .count()
            == old.members(Attribute.class).size();
  }

  /** Once this holds, types with the same name take the same values. */
  private boolean keepsTypes() {
    return from().types().entrySet().stream()
        .allMatch(
            old -> {
              Type type = to.types().get(old.getKey());
              return type == null || conversions.keeps(old.getValue(), type);
            });
  }

  /** The record of a deleted object holds its derived values too. */
  private boolean keepsLastValues() {
    return continuity.endedFields().stream().noneMatch(field -> field.kind() == Field.Kind.DERIVED)
        || state.work().mentions().objects().stream()
            .allMatch(object -> object.exists() && !object.shape().isTransient());
  }

  private boolean keepsWork() {
    WorkTables work = state.work();
    Set<Reaction> busy =
        work.jobs().all().stream().map(Job::rule).collect(Collectors.toCollection(HashSet::new));
    for (Reaction task : work.tasks().rows().declared()) {
      if (Stream.of(TaskRow.State.values())
          .anyMatch(each -> work.tasks().rows().line(task).count(each) > 0)) {
        busy.add(task);
      }
    }
    return from().rules().stream()
        .allMatch(
            old -> {
              boolean hasRows =
                  old instanceof Reaction rule
                      && (busy.contains(rule) || !work.activations().of(rule).isEmpty());
              if (isRemoved(old)) {
                return !hasRows || !(busy.contains(old) || ((Reaction) old).isTrigger());
              }
              return hasMoved(old)
                  ? !hasRows
                      && work.statuses().all().isEmpty()
                      && work.tasks().marks().all().isEmpty()
                  : !hasRows
                      || form((Reaction) old)
                          .equals(form((Reaction) requireNonNull(to.ruleNamed(old.fullName()))));
            });
  }

  /** What it has become for each class that had it; empty for none. */
  private Set<String> successors(Rule old) {
    return old.owner().descendants().stream()
        .filter(old::appliesTo)
        .map(type -> Objects.toString(renames.rule(old, type), ""))
        .collect(toSet());
  }

  private boolean isRemoved(Rule old) {
    return successors(old).equals(Set.of(""));
  }

  private boolean hasMoved(Rule old) {
    return !successors(old).equals(Set.of(old.fullName()));
  }

  /** All that its rows depend on. */
  private static String form(Reaction rule) {
    Reaction.Body body = rule.body();
    return Arrays.asList(
            rule.drl() == null,
            rule.parameters().stream()
                .map(parameter -> parameter + ": " + parameter.type())
                .toList(),
            rule.options().window(),
            RuleGroups.subjectClass(rule),
            body.names().event().type(),
            body.timeoutNames().event().type(),
            body.on() == null
                ? null
                : body.on().singles().stream()
                    .map(
                        event ->
                            Arrays.asList(
                                event.kind(),
                                event.type(),
                                event.route(),
                                event.member(),
                                event.message(),
                                event.label(),
                                event.names().event().type()))
                    .toList())
        .toString();
  }

  /** Removes what the rules that go have remembered, which is no loss. */
  void dropRows(Journal journal) {
    WorkTables work = state.work();
    Set<Rule> removed = from().rules().stream().filter(this::isRemoved).collect(toSet());
    for (Rule old : removed) {
      for (ActivationRow row :
          old instanceof Reaction rule
              ? List.copyOf(work.activations().of(rule))
              : List.<ActivationRow>of()) {
        List.copyOf(work.occurrences().of(row.id()))
            .forEach(occurrence -> journal.remove(work.occurrences(), occurrence.id()));
        journal.remove(work.activations(), row.id());
      }
    }
    work.statuses().all().stream()
        .filter(row -> removed.contains(row.rule()))
        .toList()
        .forEach(row -> journal.remove(work.statuses(), row.id()));
    work.tasks().marks().all().stream()
        .filter(
            mark ->
                !(renames.rule(mark.task(), mark.task().owner()) instanceof Reaction task
                    && task.task().rate() != null))
        .toList()
        .forEach(mark -> journal.remove(work.tasks().marks(), mark.id()));
  }
}
