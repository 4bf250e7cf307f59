package dev.tenet.internal.engine.transaction.agenda;

import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of a Drools session, until it has nothing left to fire. */
final class AgendaRun {
  /** {@code rule} is the number of the one rule that it is for, or {@link #ANY}. */
  private record Line(boolean deferred, int salience, int rule) {}

  private static final int ANY = -1;

  private final AgendaSessions sessions;
  private final int depth;
  private final Ranking ranking;
  private final Backlog first;
  private final @Nullable Backlog second;
  private final Runnable afterItem;

  /**
   * Drools breaks ties by rule, and these go by arrival. So of the items with one salience only the
   * oldest is a fact, which leaves salience equal to the declared priority. Where saliences are
   * dynamic, the same keeps each rule's items in order.
   */
  private @Nullable Map<Line, Deque<AgendaItem>> lines;

  private int immediateFacts;
  private int deferredFacts;
  private @Nullable Throwable failure;

  private AgendaSession session;
  private boolean ranked;
  private long version;
  private long arrivals;

  /** Set once priorities have changed: the items that Drools has handed back since. */
  private @Nullable List<AgendaItem> recalled;

  AgendaRun(
      AgendaSessions sessions,
      int depth,
      Ranking ranking,
      Backlog first,
      @Nullable Backlog second,
      Runnable afterItem) {
    this.sessions = sessions;
    this.depth = depth;
    this.ranking = ranking;
    ranked = ranking.isInUse();
    version = ranking.version();
    session = sessions.at(depth, ranked);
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
      if (recalled != null && failure == null && immediateFacts + deferredFacts == 0) {
        sendAgain(recalled);
      }
    }
    session.dirty = false;
    if (failure != null) {
      throw Throwables.rethrow(failure);
    }
  }

  /** Gives Drools the waiting items afresh, with the priorities that they have now. */
  private void sendAgain(List<AgendaItem> items) {
    Set<AgendaItem> waiting = new HashSet<>(items);
    if (lines != null) {
      lines.values().forEach(waiting::addAll);
    }
    lines = null;
    recalled = null;
    session.dirty = false;
    ranked = ranking.isInUse();
    version = ranking.version();
    session = sessions.at(depth, ranked);
    session.dirty = true;
    waiting.stream()
        .sorted(Comparator.comparingLong(item -> item.arrival))
        .toList()
        .forEach(this::send);
    send();
  }

  /** After a failure the remaining items fire without running, which leaves the session empty. */
  void fire(AgendaItem item) {
    count(item, -1);
    if (failure == null) {
      try {
        if (recalled == null) {
          run(item);
        } else {
          recalled.add(item);
        }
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
    if (waitsInLine(item)) {
      Deque<AgendaItem> line = line(item);
      line.poll();
      if (!line.isEmpty()) {
        insert(line.peek());
      }
    }
    if (version != ranking.version()) {
      recalled = new ArrayList<>();
      return;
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
      send(item);
    }
  }

  private void send(AgendaItem item) {
    item.arrival = arrivals++;
    item.rank =
        ranked
            ? withoutZero(ranking.salience(item.rule, item.subject, item.salience))
            : item.salience;
    if (!item.cancelled && (!waitsInLine(item) || joinsAsFirst(item))) {
      insert(item);
    }
  }

  /** Given a dynamic salience of 0, Drools leaves a rule at the salience of its previous match. */
  private static int withoutZero(int salience) {
    return salience > 0 || salience == Integer.MIN_VALUE ? salience : salience - 1;
  }

  private boolean waitsInLine(AgendaItem item) {
    return ranked || item.rule.tier() == AgendaRule.Tier.ARRIVAL;
  }

  private boolean joinsAsFirst(AgendaItem item) {
    Deque<AgendaItem> line = line(item);
    line.add(item);
    return line.size() == 1;
  }

  private Deque<AgendaItem> line(AgendaItem item) {
    lines = lines == null ? new HashMap<>() : lines;
    return lines.computeIfAbsent(
        new Line(
            item.rule.deferred(),
            item.rank,
            item.rule.tier() == AgendaRule.Tier.ARRIVAL ? ANY : item.rule.number()),
        line -> new ArrayDeque<>());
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
