package dev.tenet.internal.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.tenet.Failure;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.model.CatalogTypes;
import dev.tenet.internal.dsl.model.Code;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.StatusScope;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.longs.LongWork;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules, activations, tasks, failures and violations of a database, as data. */
public final class Catalog {
  /** A job, a task, or the cancel of a long transaction. */
  private record Failed(long id, String rule, Instance object, String error, long attempts) {}

  private final Txn tx;
  private final WorkTables work;

  public Catalog(Txn tx) {
    this.tx = tx;
    this.work = tx.work();
  }

  List<Struct> records(Op function, @Nullable Instance object) {
    return switch (function) {
      case RULES ->
          tx.program().schema().rules().stream()
              .filter(rule -> object == null || isAbout(rule, object))
              .map(
                  rule ->
                      Struct.of(
                          CatalogTypes.RULE.names(),
                          rule.fullName(),
                          rule.kind(),
                          rule instanceof Constraint constraint && constraint.isFinal()
                              ? "final"
                              : rule.mode().toString(),
                          (long) work.priorities().of(rule, object == null ? null : object.type()),
                          work.statuses().of(rule, new StatusScope(object, null)).toString(),
                          rule.text(),
                          Catchment.describe(rule)))
              .toList();
      case ACTIVATIONS ->
          activations(object)
              .peek(row -> tx.steps().pause())
              .filter(row -> row.rule().isTrigger())
              .map(
                  row ->
                      Struct.of(
                          CatalogTypes.ACTIVATION.names(),
                          row.rule().fullName(),
                          row.subject(),
                          row.deadline()))
              .toList();
      case FAILURES ->
          failed()
              .map(
                  failed ->
                      Struct.of(
                          CatalogTypes.FAILURE.names(),
                          failed.id(),
                          failed.rule(),
                          visible(failed.object()),
                          failed.error(),
                          failed.attempts()))
              .toList();
      case TASKS ->
          work.tasks()
              .rows()
              .unfinished(object, Integer.MAX_VALUE)
              .map(
                  row ->
                      Struct.of(
                          CatalogTypes.TASK.names(),
                          row.textId(),
                          row.task().fullName(),
                          visible(row.subject()),
                          row.state().word(),
                          (long) row.failures(),
                          row.failures() == 0 ? null : row.error()))
              .toList();
      case LOGGED ->
          logged()
              .filter(job -> object == null || job.invocation().self().equals(object))
              .map(
                  job ->
                      Struct.of(
                          CatalogTypes.LOGGED.names(),
                          job.rule().fullName(),
                          visible(job.invocation().self())))
              .toList();
      default ->
          (function == Op.VIOLATIONS
                  ? violations(object)
                  : violationsInvolving(requireNonNull(object)))
              .stream()
                  .map(
                      found ->
                          Struct.of(
                              CatalogTypes.VIOLATION.names(),
                              found.rule(),
                              found.object() == null
                                  ? null
                                  : tx.objects().byId(found.object().id()),
                              found.message()))
                  .toList();
    };
  }

  /** A schema-level rule is about the objects whose events it waits for. */
  private static boolean isAbout(Rule rule, Instance object) {
    return object.exists()
        && (rule.owner().isRoot()
            ? Code.events(rule).stream().anyMatch(event -> object.type().isA(event.type()))
            : rule.appliesTo(object.type()));
  }

  private Stream<Job> logged() {
    return tx.program().schema().rules().stream()
        .filter(Reaction.class::isInstance)
        .flatMap(rule -> work.jobs().held((Reaction) rule).stream())
        .sorted(Comparator.comparingLong(Job::id));
  }

  private List<Violation> violationsInvolving(Instance object) {
    Involvement involvement = new Involvement(tx, object);
    List<Violation> found = yamlViolations(null, involvement::isReadBy);
    found.addAll(tx.drl().violations(object, true));
    return found;
  }

  private static @Nullable Instance visible(Instance object) {
    return object.type().isRoot() ? null : object;
  }

  private Stream<ActivationRow> activations(@Nullable Instance object) {
    return object == null
        ? work.activations().all().stream()
        : tx.program().compiled(object.type()).reactions().stream()
            .flatMap(rule -> work.activations().on(rule, object).stream())
            .sorted(Comparator.comparingLong(ActivationRow::id));
  }

  public List<Failure> failures() {
    return failed()
        .map(
            failed ->
                new Failure(
                    failed.id(),
                    failed.rule(),
                    failed.object().refUnlessRoot(),
                    failed.error(),
                    failed.attempts()))
        .toList();
  }

  private Stream<Failed> failed() {
    return Stream.of(
            work.jobs().failed().stream()
                .map(
                    job ->
                        new Failed(
                            job.id(),
                            job.rule().fullName(),
                            job.invocation().self(),
                            job.error(),
                            job.attempts())),
            work.tasks().rows().failed().stream()
                .map(
                    row ->
                        new Failed(
                            row.id(),
                            row.task().fullName(),
                            row.subject(),
                            row.error(),
                            row.failures())),
            work.longs().open().failed().stream()
                .map(row -> requireNonNull(row.failure()))
                .map(
                    failure ->
                        new Failed(
                            failure.id(),
                            LongWork.FAILED_AS,
                            tx.objects().root(),
                            failure.error(),
                            failure.attempts())))
        .flatMap(kind -> kind)
        .sorted(Comparator.comparingLong(Failed::id));
  }

  /** Of one object, or of all. A check that cannot be evaluated counts as broken. */
  public List<Violation> violations(@Nullable Instance only) {
    List<Violation> found = yamlViolations(only);
    found.addAll(tx.drl().violations(only, true));
    return Collections.unmodifiableList(found);
  }

  /** The same without DRL, which need not compile for this. */
  public List<Violation> yamlViolations(@Nullable Instance only) {
    return yamlViolations(only, (constraint, object) -> true);
  }

  private List<Violation> yamlViolations(
      @Nullable Instance only, BiPredicate<Constraint, Instance> wanted) {
    List<Violation> found = new ArrayList<>();
    for (Rule rule : tx.program().schema().rules()) {
      if (rule instanceof Constraint constraint) {
        for (Instance object :
            only == null
                ? tx.objects().subjects(rule)
                : only.exists() && rule.appliesTo(only.type())
                    ? List.of(only)
                    : List.<Instance>of()) {
          tx.steps().pause();
          Violation violation =
              tx.checks().violationOrError(tx.program().compiled(constraint), object);
          if (violation != null
              && !tx.program().compiled(constraint).isAtRest(tx, object)
              && wanted.test(constraint, object)) {
            found.add(violation);
          }
        }
      }
    }
    return found;
  }
}
