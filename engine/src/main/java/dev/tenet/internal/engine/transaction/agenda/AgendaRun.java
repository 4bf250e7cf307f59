package dev.tenet.internal.engine.transaction.agenda;

import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a Drools session, until it has nothing left to fire. */
final class AgendaRun {
  private record Line(boolean deferred, int salience) {}

  private final AgendaSession session;
  private final Backlog first;
  private final @Nullable Backlog second;
  private final Runnable afterItem;

  /**
   * Drools breaks ties by rule, and these go by arrival. So of the items with one salience only the
   * oldest is a fact, which leaves salience equal to the declared priority.
   */
  private @Nullable Map<Line, Deque<AgendaItem>> lines;

  private int immediateFacts;
  private int deferredFacts;
  private @Nullable Throwable failure;

  AgendaRun(AgendaSession session, Backlog first, @Nullable Backlog second, Runnable afterItem) {

    this.session = session;
    this.first = first;
    this.second = second;
    this.afterItem = afterItem;
  }

  boolean hasDeferred() {
    return deferredFacts > 0;
  }

  void toTheEnd() {
    session.dirty = true;
    send();
    while (immediateFacts + deferredFacts > 0) {
      session.focus(immediateFacts == 0);
      int fired = session.fireAll();
      if (failure != null && !(failure instanceof Refusal)) {
        // It may have struck inside Drools, whose session is then not used again.
        throw Throwables.rethrow(failure);
      } else if (fired == 0) {
        throw new IllegalStateException("Drools did not fire the items that it was given");
      }
    }
    session.dirty = false;
    if (failure != null) {
      throw Throwables.rethrow(failure);
    }
  }

  /** After a failure the remaining items fire without running, which leaves the session empty. */
  void fire(AgendaItem item) {
    count(item, -1);
    if (failure == null) {
      try {
        run(item);
      } catch (Throwable e) {
        // Drools would wrap it.
        failure = e;
      }
    }
  }

  private void run(AgendaItem item) {
    if (!item.cancelled) {
      first.started(item);
      if (second != null) {
        second.started(item);
      }
      item.work.accept(item.cause);
      afterItem.run();
    }
    if (item.rule.tier() == AgendaRule.Tier.ARRIVAL) {
      Deque<AgendaItem> line = line(item);
      line.poll();
      if (!line.isEmpty()) {
        insert(line.peek());
      }
    }
    send();
    if (item.rule.deferred() && immediateFacts > 0) {
      session.focus(false);
    }
  }

  private void send() {
    send(first);
    if (second != null) {
      send(second);
    }
  }

  private void send(Backlog source) {
    for (AgendaItem item = source.takeUnsent(); item != null; item = source.takeUnsent()) {
      if (!item.cancelled && (item.rule.tier() != AgendaRule.Tier.ARRIVAL || joinsAsFirst(item))) {
        insert(item);
      }
    }
  }

  private boolean joinsAsFirst(AgendaItem item) {
    Deque<AgendaItem> line = line(item);
    line.add(item);
    return line.size() == 1;
  }

  private Deque<AgendaItem> line(AgendaItem item) {
    lines = lines == null ? new HashMap<>() : lines;
    return lines.computeIfAbsent(
        new Line(item.rule.deferred(), item.rule.salience()), line -> new ArrayDeque<>());
  }

  private void insert(AgendaItem item) {
    item.run = this;
    count(item, 1);
    session.add(item);
  }

  private void count(AgendaItem item, int change) {
    if (item.rule.deferred()) {
      deferredFacts += change;
    } else {
      immediateFacts += change;
    }
  }
}
