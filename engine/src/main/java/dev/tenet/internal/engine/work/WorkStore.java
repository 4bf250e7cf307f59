package dev.tenet.internal.engine.work;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.store.Space;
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
  public static WorkStore empty(SchemaModel schema) {
    Mentions mentions = new Mentions();
    int rules = schema.rules().size();
    return new WorkStore(
        new Activations(rules),
        new Occurrences(mentions),
        new Jobs(mentions),
        new Table<>(Space.MESSAGE),
        new Statuses(rules),
        new Revisions(),
        new Receipts(),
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
}
