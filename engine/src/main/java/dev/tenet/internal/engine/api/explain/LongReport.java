package dev.tenet.internal.engine.api.explain;

import static java.util.Objects.requireNonNull;

import dev.tenet.LongTransaction;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.LongTables;
import dev.tenet.internal.engine.state.work.LongTransactions.Open;
import dev.tenet.internal.engine.state.work.PendingChecks;
import dev.tenet.internal.engine.state.work.Searches;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Describes open long transactions. */
public record LongReport(Txn txn) {
  private static final int MOST_LISTED = 100;

  public List<LongTransaction.Info> page(long afterId, int limit) {
    return tables().open().from(afterId).limit(limit).map(this::of).toList();
  }

  /** Those that have left a check of the object pending, each with only those checks. */
  public List<LongTransaction.Info> on(Instance object, int limit) {
    Collection<PendingChecks.Pending> pending = tables().pending().on(object);
    return pending.stream()
        .map(PendingChecks.Pending::owner)
        .distinct()
        .limit(limit)
        .map(
            id ->
                of(
                    requireNonNull(tables().open().get(id)),
                    pending.stream().filter(row -> row.owner() == id)))
        .toList();
  }

  public LongTransaction.Info of(Open row) {
    return of(row, tables().pending().of(row).stream());
  }

  private LongTransaction.Info of(Open row, Stream<PendingChecks.Pending> checks) {
    txn.steps().pause();
    return new LongTransaction.Info(
        row.id(),
        row.name(),
        row.began(),
        row.user(),
        row.steps(),
        row.deadline(),
        tables().compensations().of(row).size(),
        tables().pending().of(row).stream()
            .filter(check -> txn.objects().byId(check.object()) != null)
            .count(),
        checks.flatMap(this::check).limit(MOST_LISTED).toList(),
        tables().searches().of(row).stream().flatMap(this::question).limit(MOST_LISTED).toList(),
        row.failure() == null ? null : row.failure().error());
  }

  private Stream<LongTransaction.Check> check(PendingChecks.Pending row) {
    Instance object = txn.objects().byId(row.object());
    if (object == null
        || !(object.type().member(row.constraint()) instanceof Constraint constraint)) {
      return Stream.empty();
    }
    Violation violation = txn.checks().violationOrError(txn.program().compiled(constraint), object);
    return Stream.of(
        new LongTransaction.Check(
            constraint.fullName(),
            object.refUnlessRoot(),
            violation == null ? null : violation.message()));
  }

  private Stream<LongTransaction.Question> question(Searches.Waiting row) {
    Searches.Asked asked = row.question();
    Instance solved = txn.objects().byId(row.object());
    return solved == null
        ? Stream.empty()
        : Stream.of(
            new LongTransaction.Question(
                row.id(),
                Objects.requireNonNullElse(txn.objects().byId(asked.object()), solved).ref(),
                asked.entry(),
                row.prompt(),
                asked.direction(),
                asked.previous()));
  }

  private LongTables tables() {
    return txn.work().longs();
  }
}
