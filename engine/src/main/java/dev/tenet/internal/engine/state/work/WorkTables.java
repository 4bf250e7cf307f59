package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the tables. */
public record WorkTables(
    Activations activations,
    Occurrences occurrences,
    Jobs jobs,
    Messages messages,
    Statuses statuses,
    Revisions revisions,
    Receipts receipts,
    TaskTables tasks,
    Counters counters,
    Versions versions,
    Holds holds,
    DrlTables drl,
    LongTables longs,
    Priorities priorities,
    Claims claims,
    Mentions mentions) {
  public static WorkTables empty(Layout layout, Undo undo) {
    SchemaModel schema = layout.plan().schema();
    Mentions mentions = new Mentions();
    Activations activations = new Activations(layout, undo);
    return new WorkTables(
        activations,
        new Occurrences(activations, mentions, undo),
        new Jobs(schema, mentions, undo),
        new Messages(undo),
        new Statuses(schema, undo),
        new Revisions(),
        new Receipts(undo),
        TaskTables.empty(schema, mentions, undo),
        new Counters(undo),
        new Versions(undo),
        new Holds(undo),
        DrlTables.empty(undo),
        LongTables.empty(mentions, undo),
        new Priorities(undo),
        new Claims(undo),
        mentions);
  }

  /**
   * The same rows under a later layout, which has every rule that they name, with the same
   * parameters and events.
   */
  public WorkTables continuedAs(Layout later) {
    SchemaModel schema = later.plan().schema();
    return new WorkTables(
        new Activations(activations, later),
        occurrences,
        new Jobs(jobs, schema),
        messages,
        statuses.continuedAs(schema),
        revisions,
        receipts,
        tasks.continuedAs(schema),
        counters,
        versions,
        holds,
        drl,
        longs,
        priorities,
        claims,
        mentions);
  }

  public List<Table<?>> tables() {
    return List.of(
        activations,
        occurrences,
        jobs,
        messages,
        statuses,
        receipts,
        tasks.rows(),
        tasks.marks(),
        tasks.attempts(),
        tasks.lateSuccesses(),
        counters,
        versions,
        holds,
        drl.standings(),
        drl.matches(),
        drl.focus(),
        longs.open(),
        longs.pending(),
        longs.compensations(),
        longs.searches(),
        priorities,
        claims);
  }

  /** When the next deadline, time event, retry or expiry falls due. */
  public @Nullable Instant nextTimer() {
    ActivationRow activation = activations.firstDue();
    Job job = jobs.firstWaiting();
    Occurrence occurrence = occurrences.firstExpiring();
    return earlier(
        earlier(activation == null ? null : activation.due(), job == null ? null : job.due()),
        earlier(
            occurrence == null ? null : occurrence.expires(),
            earlier(tasks.nextDue(), longs.nextDue())));
  }

  public boolean hasWorkDue(Instant now) {
    Instant next = nextTimer();
    return jobs.firstReady() != null || (next != null && !next.isAfter(now));
  }

  static @Nullable Instant earlier(@Nullable Instant a, @Nullable Instant b) {
    return a == null || (b != null && b.isBefore(a)) ? b : a;
  }

  public Table<?> table(Space space) {
    for (Table<?> table : tables()) {
      if (table.space() == space) {
        return table;
      }
    }
    throw new IllegalArgumentException(space + " holds no work");
  }
}
