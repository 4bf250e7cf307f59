package dev.tenet.internal.engine.commit.erasure;

import static java.util.Objects.requireNonNull;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.record.StoredId;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.Occurrence;
import dev.tenet.internal.engine.state.work.Searches;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds what still holds something of the forgotten objects. Its warnings show no value and no
 * label.
 */
final class InUse {
  private static final String START = "'forget' could not erase ";
  private static final int MOST_WARNINGS = 20;

  private final Txn txn;
  private final Traces traces;
  private final List<String> warnings = new ArrayList<>();
  private final List<Long> keys = new ArrayList<>();
  private long found;

  InUse(Txn txn, Traces traces) {
    this.txn = txn;
    this.traces = traces;
    findWork(txn.work());
    findValues();
    if (found > MOST_WARNINGS) {
      warnings.add(START + (found - MOST_WARNINGS) + " more that are still in use");
    }
  }

  static boolean isItsWarning(String warning) {
    return warning.startsWith(START);
  }

  List<String> warnings() {
    return warnings;
  }

  /** Those of the records that will end by themselves. */
  List<Long> keys() {
    return keys;
  }

  private void findWork(WorkTables work) {
    check(
        work.messages(),
        MessageRow::fields,
        row -> "the undelivered message " + row.id() + " (" + row.name() + ")");
    check(
        work.jobs(),
        job -> Arrays.asList(job.invocation().contents(), job.user()),
        job ->
            (job.state() == Job.State.FAILED
                    ? "failure " + job.id() + ", an action of "
                    : "a waiting action of ")
                + job.rule().fullName()
                + on(job.invocation().self()));
    check(
        work.tasks().rows(),
        row -> Arrays.asList(row.subject(), row.arguments(), row.lane(), row.user()),
        row ->
            (row.state() == TaskRow.State.FAILED
                    ? "failure " + row.id() + ", the task "
                    : "the unfinished task ")
                + row.task().fullName()
                + on(row.subject()));
    check(
        work.activations(),
        row -> List.of(row.subject(), row.arguments()),
        row ->
            "the arguments of activation "
                + row.id()
                + " of "
                + row.rule().fullName()
                + on(row.subject()));
    check(
        work.occurrences(),
        Occurrence::event,
        row ->
            "an event that "
                + requireNonNull(work.activations().get(row.activation())).rule().fullName()
                + " remembers until "
                + row.expires());
    check(
        work.longs().compensations(),
        work.longs().compensations()::mentions,
        row -> "a compensating call of " + row.method() + on(row.object()));
    check(
        work.longs().searches(),
        row ->
            Arrays.asList(
                new StoredId(row.object()),
                row.question().previous(),
                row.answers().stream().map(Searches.Answered::answer).toList()),
        row -> "the answers before question " + row.id());
    work.longs().open().all().stream()
        .filter(row -> traces.isQuotedIn(Arrays.asList(row.name(), row.user())))
        .forEach(
            row -> {
              keys.add(Space.LONG_TRANSACTION.key(row.id()));
              warn("the name or user of an open long transaction");
            });
    work.counters().all().stream()
        .filter(counter -> traces.isQuotedIn(counter.name()))
        .forEach(counter -> warn("the name of a counter of 'next'"));
  }

  private <R extends Row> void check(
      Table<R> table, Function<R, Object> contents, Function<R, String> description) {
    for (R row : table.all()) {
      Object held = contents.apply(row);
      if (needsThem(held) || (traces.isNamedIn(held) && traces.hasValueIn(held))) {
        keys.add(table.space().key(row.id()));
        warn(description.apply(row));
      }
    }
  }

  /**
   * An object that is gone is kept with its last values, and so is each such object among those.
   */
  private boolean needsThem(Object contents) {
    Set<Instance> gone = new HashSet<>();
    Deque<Object> open = new ArrayDeque<>(List.of(contents));
    Predicate<Object> shows =
        part -> {
          if (part instanceof Instance object) {
            if (!object.exists() && gone.add(object)) {
              open.add(object.declaredValues());
            }
            return !object.exists() && traces.ids().contains(object.id());
          }
          return traces.isShownBy(part) && !(part instanceof ObjectRef ref && isPresentLabel(ref));
        };
    while (!open.isEmpty()) {
      if (Parts.any(open.poll(), shows)) {
        return true;
      }
    }
    return false;
  }

  private boolean isPresentLabel(ObjectRef ref) {
    Instance object = txn.objects().byId(ref.id());
    return object != null && object.toString().equals(ref.label());
  }

  private void findValues() {
    traces.ids().forEach(id -> checkValues(id, "the present text of "));
    traces.neighbours().stream().sorted().forEach(id -> checkValues(id, "a copy in "));
  }

  private void checkValues(long id, String what) {
    Instance object = txn.objects().byId(id);
    List<String> names =
        object == null
            ? List.of()
            : object.shape().attributes().stream()
                .filter(
                    field ->
                        !(field.type().elementOrSelf() instanceof ClassDef)
                            && traces.isQuotedIn(object.get(field)))
                .map(Field::name)
                .toList();
    if (object != null && !names.isEmpty()) {
      warn(what + name(object) + ": " + String.join(", ", names));
    }
  }

  private static String on(Instance object) {
    return object.type().isRoot() ? "" : " on " + name(object);
  }

  private static String name(Instance object) {
    return object.type() + "#" + object.id();
  }

  private void warn(String what) {
    if (++found <= MOST_WARNINGS) {
      warnings.add(START + what);
    }
  }
}
