package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Emissions;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.Occurrence;
import dev.tenet.internal.engine.state.work.RateMark;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.value.Struct;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Copies activations, history, jobs, tasks and messages, keeping their ids and deadlines. */
final class WorkCopier {
  private final WorkTables from;
  private final WorkTables to;
  private final Renames renames;
  private final EventSuccession events;
  private final ObjectCopier objects;
  private final SearchCopier searches;
  private final Losses losses;
  private final WorkValues.Means means;

  WorkCopier(State old, WorkTables to, Renames renames, WorkValues.Means means) {
    this.from = old.work();
    this.searches = new SearchCopier(renames, old.objects());
    this.to = to;
    this.renames = renames;
    this.events = new EventSuccession(renames);
    this.objects = means.objects();
    this.losses = means.losses();
    this.means = means;
  }

  /** Work is allowed to go with its rule, and with the class of one of its objects. */
  private void lose(String noun, Reaction rule, Instance subject, Instance self) {
    losses.add(
        noun,
        "of " + rule,
        Stream.of(
                Losses.names(subject.type(), rule.name()),
                objects.classNames(subject.type()),
                objects.classNames(self.type()))
            .flatMap(List::stream)
            .toList());
  }

  void copy() {
    from.activations().all().forEach(this::copy);
    from.jobs().all().forEach(this::copy);
    from.tasks().rows().all().forEach(this::copy);
    from.tasks().marks().all().forEach(this::copy);
    Map<String, Map<String, Type>> fields = Emissions.of(means.from());
    from.messages().all().forEach(row -> copy(row, fields.getOrDefault(row.name(), Map.of())));

    from.longs()
        .compensations()
        .all()
        .forEach(call -> new CompensationCopier(means).copy(call, to.longs().compensations()));
    from.longs()
        .searches()
        .all()
        .forEach(row -> to.longs().searches().replace(null, searches.renamed(row)));
    to.revisions().addAll(from.revisions());
    from.drl().standings().all().stream()
        .filter(row -> objects.withId(row.id()) != null)
        .forEach(row -> to.drl().standings().replace(null, row));
    Set<Space> bySchema =
        Set.of(
            Space.ACTIVATION,
            Space.OCCURRENCE,
            Space.JOB,
            Space.MESSAGE,
            Space.SETTING,
            Space.TASK,
            Space.RATE_MARK,
            Space.STANDING,
            Space.COMPENSATION,
            Space.SEARCH);
    for (int i = 0; i < from.tables().size(); i++) {
      if (!bySchema.contains(from.tables().get(i).space())) {
        copyAsStored(from.tables().get(i), to.tables().get(i));
      }
    }
  }

  /** Any other kind of row is read under the new schema as it was written under the old. */
  private <A extends Row, B extends Row> void copyAsStored(Table<A> old, Table<B> table) {
    Output out = new Output();
    for (A row : old.all()) {
      if (old.write(row, out.reset())) {
        table.replace(null, table.read(row.id(), new Input(out.toBytes(), objects::withId)));
      }
    }
  }

  private void copy(ActivationRow row) {
    Reaction old = row.rule();
    Instance subject = objects.counterpart(row.subject());
    if (subject == null || !(renames.rule(old, row.subject().type()) instanceof Reaction rule)) {
      if (old.isTrigger()) {
        lose("activation", old, row.subject(), row.subject());
      }
      return;
    }
    boolean sameEvents = events.areSame(old, rule, row.subject().type());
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
                  new WorkValues(old, rule, means).arguments(row.arguments()),
                  conditionTrue,
                  row.deadline(),
                  timer,
                  row.depth()));
      history.forEach(occurrence -> to.occurrences().replace(null, occurrence));
    }
  }

  private List<Occurrence> history(ActivationRow row, Reaction rule) {
    Duration window = rule.options().window();
    Duration oldWindow = row.rule().options().window();
    if (window == null || oldWindow == null) {
      return List.of();
    }
    List<Occurrence> history = new ArrayList<>();
    for (Occurrence old : from.occurrences().of(row.id())) {
      long positions = events.positions(old, row.rule(), rule);
      if (positions != 0) {
        int position = Long.numberOfTrailingZeros(positions);
        history.add(
            new Occurrence(
                old.id(),
                row.id(),
                positions,
                new WorkValues(row.rule(), rule, means)
                    .event(
                        old.event(),
                        row.rule().events().get(position).names(),
                        rule.events().get(position).names()),
                requireNonNull(old.expires()).minus(oldWindow).plus(window)));
      }
    }
    return history;
  }

  private void copy(Job job) {
    Invocation old = job.invocation();
    Instance subject = objects.counterpart(old.subject());
    Instance self = objects.counterpart(old.self());
    if (subject == null
        || self == null
        || !(renames.rule(job.rule(), old.subject().type()) instanceof Reaction rule)
        || (rule.drl() == null) != (job.rule().drl() == null)
        || (rule.drl() == null
            && old.self().type().isA(RuleGroups.subjectClass(job.rule()))
            && !self.type().isA(RuleGroups.subjectClass(rule)))) {
      lose(
          job.state() == Job.State.FAILED ? "failed action" : "waiting action",
          job.rule(),
          old.subject(),
          old.self());
      return;
    }
    WorkValues values = new WorkValues(job.rule(), rule, means);
    Invocation invocation =
        new Invocation(
            rule,
            subject,
            self,
            old.activation(),
            rule.drl() != null
                ? values.variables(old.arguments())
                : values.arguments(old.arguments()),
            values.event(old.event()));
    to.jobs()
        .replace(
            null,
            new Job(
                job.id(),
                invocation,
                job.user(),
                job.stage(),
                job.state(),
                job.due(),
                job.attempts(),
                job.depth(),
                job.error()));
  }

  /** An attempt in hand stays so. Its answer must fit the new declaration. */
  private void copy(TaskRow row) {
    Instance subject = objects.counterpart(row.subject());
    if (subject != null
        && renames.rule(row.task(), row.subject().type()) instanceof Reaction task) {
      WorkValues values = new WorkValues(row.task(), task, means);
      to.tasks()
          .rows()
          .replace(
              null,
              row.of(task, subject, values.arguments(row.arguments()), values.lane(row.lane())));
    } else {
      lose(
          row.state() == TaskRow.State.FAILED ? "failed task" : "unfinished task",
          row.task(),
          row.subject(),
          row.subject());
    }
  }

  /**
   * A handler that is written for the new version could not read an enum value under its old name.
   */
  private void copy(MessageRow row, Map<String, Type> fields) {
    to.messages()
        .replace(
            null,
            new MessageRow(
                row.id(),
                row.name(),
                (Struct)
                    requireNonNull(
                        means.conversions().renameWithin(row.fields(), StructType.record(fields))),
                row.time(),
                row.aside()));
  }

  private void copy(RateMark mark) {
    if (renames.rule(mark.task(), mark.task().owner()) instanceof Reaction task
        && task.task().rate() != null) {
      to.tasks().marks().replace(null, new RateMark(mark.id(), task, mark.began()));
    }
  }
}
