package dev.tenet.internal.engine.work;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.store.Row;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.undo.Undo;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the tables. */
public record WorkStore(
    Activations activations,
    Occurrences occurrences,
    Jobs jobs,
    Table<MessageRow> messages,
    Statuses statuses,
    Revisions revisions,
    Receipts receipts,
    Mentions mentions) {
  public static WorkStore empty(SchemaModel schema, Undo undo) {
    Mentions mentions = new Mentions();
    int rules = schema.rules().size();
    return new WorkStore(
        new Activations(rules, undo),
        new Occurrences(mentions, undo),
        new Jobs(mentions, undo),
        new Table<>(Space.MESSAGE, undo),
        new Statuses(rules, undo),
        new Revisions(),
        new Receipts(undo),
        mentions);
  }

  public List<Table<?>> tables() {
    return List.of(activations, occurrences, jobs, messages, statuses, receipts);
  }

  /** When the next deadline, time event, retry or expiry falls due. */
  public @Nullable Instant nextTimer() {
    ActivationRow activation = activations.firstDue();
    Job job = jobs.firstWaiting();
    Occurrence occurrence = occurrences.firstExpiring();
    return earlier(
        earlier(activation == null ? null : activation.due(), job == null ? null : job.due()),
        occurrence == null ? null : occurrence.expires());
  }

  public boolean hasWorkDue(Instant now) {
    Instant next = nextTimer();
    return jobs.firstReady() != null || (next != null && !next.isAfter(now));
  }

  private static @Nullable Instant earlier(@Nullable Instant a, @Nullable Instant b) {
    return a == null || (b != null && b.isBefore(a)) ? b : a;
  }

  /** Adds a row that was stored. */
  public void load(Space space, Row row) {
    tables().stream().filter(table -> table.space() == space).forEach(table -> add(table, row));
  }

  @SuppressWarnings("unchecked") // The space tells the kind of row.
  private static <R extends Row> void add(Table<R> table, Row row) {
    table.replace(null, (R) row);
  }
}
