package dev.tenet.internal.engine.transaction.agenda;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.value.Refusal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The immediate and deferred agendas of one transaction. */
public final class Agenda {
  private static final int DEEPEST_NESTING = 64;

  private final AgendaSessions sessions;
  private final Journal journal;
  private final Runnable afterItem;
  private final Backlog deferred = new Backlog();
  private Backlog immediate = new Backlog();
  private int running;
  private int scopes;
  private @Nullable AgendaRun deferredRun;
  private @Nullable Ranking ranking;

  /** {@code afterItem} queues whatever an item's writes have affected. */
  public Agenda(AgendaSessions sessions, Journal journal, Runnable afterItem) {
    this.sessions = sessions;
    this.journal = journal;
    this.afterItem = afterItem;
  }

  /** Comes before the first run. */
  public void rankBy(Ranking priorities) {
    ranking = priorities;
  }

  public void add(AgendaItem item) {
    if (item.rule.deferred()) {
      // Only a scope can be rolled back while the deferred agenda lives on.
      deferred.add(item, scopes > 0 ? journal : null);
    } else {
      immediate.add(item, null);
    }
  }

  /** The keys of the items that wait for the commit. */
  public Collection<Object> deferredKeys() {
    return deferred.keys();
  }

  /** Whether any item waits for the commit, apart from one that is running. */
  public boolean hasDeferred() {
    return deferred.hasUnsent() || (deferredRun != null && deferredRun.hasDeferred());
  }

  public void runImmediate() {
    run(immediate, null);
  }

  /** Runs the deferred agenda, draining the immediate one after each of its items. */
  public void runDeferred() {
    run(immediate, deferred);
  }

  /**
   * Runs a block and then the immediate work that it raised, while earlier work goes on waiting.
   */
  public void scope(Runnable block) {
    Backlog outer = immediate;
    immediate = new Backlog();
    scopes++;
    try {
      block.run();
      afterItem.run();
      runImmediate();
    } finally {
      scopes--;
      immediate = outer;
    }
  }

  /** Runs items now, whatever their group, and then the immediate work that they raise. */
  public void runNow(List<AgendaItem> items) {
    if (!items.isEmpty()) {
      scope(() -> items.forEach(item -> immediate.add(item, null)));
    }
  }

  /** Runs items in the middle of an operation. What they raise waits for its end. */
  public void runAtOnce(List<AgendaItem> items) {
    Backlog only = new Backlog();
    items.forEach(only::append);
    run(only, null);
  }

  private void run(Backlog first, @Nullable Backlog second) {
    if (!first.hasUnsent() && (second == null || !second.hasUnsent())) {
      return;
    }
    if (running == DEEPEST_NESTING) {
      throw Refusal.of(
              Refusal.LOOP,
              "rules that run at once, or inside 'attempt', are nested more than "
                  + DEEPEST_NESTING
                  + " deep")
          .because(() -> Causes.describe(journal.cause()));
    }
    journal.beginWork();
    AgendaRun run =
        new AgendaRun(sessions, running, requireNonNull(ranking), first, second, afterItem);
    running++;
    deferredRun = second == null ? deferredRun : run;
    try {
      run.toTheEnd();
      journal.endWork();
    } finally {
      running--;
      deferredRun = second == null ? deferredRun : null;
    }
  }
}
