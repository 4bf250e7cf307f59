package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.Step;
import dev.tenet.internal.engine.commit.StoredChange;
import dev.tenet.internal.engine.commit.StoredRevision;
import dev.tenet.internal.engine.state.work.Revisions;
import dev.tenet.internal.engine.transaction.Txn;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes forgotten objects out of the history. What was assigned to other objects is theirs, and
 * stays.
 */
final class HistoryEraser {
  private record Cell(long object, @Nullable String attribute) {}

  private final Traces traces;
  private final Revisions history;

  private final Formulas formulas;

  /**
   * Those of neighbours in which forgotten values can be recognized, so that the others may stay.
   */
  private final Set<Cell> legible = new HashSet<>();

  HistoryEraser(Txn txn, Traces traces) {
    this.traces = traces;
    this.history = txn.work().revisions();
    this.formulas = new Formulas(txn.program().schema(), traces.classes());
  }

  private void findLegible() {
    history.forEach(
        (id, record) ->
            StoredChange.of(StoredRevision.decode(record)).stream()
                .filter(
                    change ->
                        mayFollowThem(change)
                            && !formulas.mayCut(change.attribute())
                            && (isRecognized(change.before()) || isRecognized(change.after())))
                .forEach(change -> legible.add(new Cell(change.object(), change.attribute()))));
  }

  void erase(Revisions.Visitor rewritten) {
    if (!traces.neighbours().isEmpty()) {
      findLegible();
    }
    Map<Long, Revisions.Replacement> replacements = new LinkedHashMap<>();
    history.forEach(
        (id, record) -> {
          StoredRevision row = StoredRevision.decode(record);
          List<StoredChange> changes = StoredChange.of(row);
          List<StoredChange> kept =
              changes.stream()
                  .filter(change -> !traces.ids().contains(change.object()))
                  .map(this::redacted)
                  .toList();
          String user =
              row.user() == null || kept.isEmpty()
                  ? null
                  : traces.phrases().includes(row.user()) ? Traces.BLANK : row.user();
          if (!kept.equals(changes) || !Objects.equals(user, row.user())) {
            replacements.put(
                id, new Revisions.Replacement(kept.size(), StoredChange.encode(row, user, kept)));
          }
        });
    if (!replacements.isEmpty()) {
      history.replace(replacements);
    }
    replacements.forEach((id, replacement) -> rewritten.visit(id, replacement.record()));
  }

  private StoredChange redacted(StoredChange change) {
    if (change.name() != null) {
      return change.withName(traces.redacted(change.name()));
    }
    return change.kind() == Step.Change.Kind.DERIVED
        ? change.withValues(redacted(change, change.before()), redacted(change, change.after()))
        : change;
  }

  /**
   * Where a formula only gives parts of their values, such as initials, there is no telling which
   * are theirs.
   */
  private @Nullable Object redacted(StoredChange change, @Nullable Object value) {
    boolean shows =
        !mayFollowThem(change)
            ? traces.isQuotedIn(value)
            : isRecognized(value)
                || (!legible.contains(new Cell(change.object(), change.attribute()))
                    && Parts.any(
                        value, part -> part instanceof String || part instanceof LocalDate));
    return shows ? Traces.BLANK : value;
  }

  private boolean mayFollowThem(StoredChange change) {
    return change.kind() == Step.Change.Kind.DERIVED
        && traces.neighbours().contains(change.object())
        && formulas.mayRead(change.attribute());
  }

  /** A total that is zero says nothing of an object that once had a zero too. */
  private boolean isRecognized(@Nullable Object value) {
    return traces.isQuotedIn(value)
        || Parts.any(
            value,
            part ->
                traces.hasValueIn(part)
                    && !"".equals(part)
                    && !(part instanceof Number number && number.doubleValue() == 0));
  }
}
