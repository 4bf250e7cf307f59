package dev.tenet.internal.engine.agenda;

import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a Drools session, until it has nothing left to fire. */
final class Run {
  private record Line(boolean deferred, int salience) {}

  private final TaskSession session;
  private final Backlog first;
  private final @Nullable Backlog second;
  private final Runnable afterTask;

  /**
   * Drools breaks ties by rule, and these go by arrival. So of the tasks with one salience only the
   * oldest is a fact, which leaves salience equal to the declared priority.
   */
  private @Nullable Map<Line, Deque<Task>> lines;

  private int immediateFacts;
  private int deferredFacts;
  private @Nullable Throwable failure;

  Run(RuleBase rules, int depth, Backlog first, @Nullable Backlog second, Runnable afterTask) {

    this.session = rules.session(depth);
    this.first = first;
    this.second = second;
    this.afterTask = afterTask;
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
        throw new IllegalStateException("Drools did not fire the tasks that it was given");
      }
    }
    session.dirty = false;
    if (failure != null) {
      throw Throwables.rethrow(failure);
    }
  }

  /** After a failure the remaining tasks fire without running, which leaves the session empty. */
  void fire(Task task) {
    count(task, -1);
    if (failure == null) {
      try {
        run(task);
      } catch (Throwable e) {
        // Drools would wrap it.
        failure = e;
      }
    }
  }

  private void run(Task task) {
    if (!task.cancelled) {
      first.started(task);
      if (second != null) {
        second.started(task);
      }
      task.work.accept(task.cause);
      afterTask.run();
    }
    if (task.rule.tier() == AgendaRule.Tier.ARRIVAL) {
      Deque<Task> line = line(task);
      line.poll();
      if (!line.isEmpty()) {
        insert(line.peek());
      }
    }
    send();
    if (task.rule.deferred() && immediateFacts > 0) {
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
    for (Task task = source.takeUnsent(); task != null; task = source.takeUnsent()) {
      if (!task.cancelled && (task.rule.tier() != AgendaRule.Tier.ARRIVAL || joinsAsFirst(task))) {
        insert(task);
      }
    }
  }

  private boolean joinsAsFirst(Task task) {
    Deque<Task> line = line(task);
    line.add(task);
    return line.size() == 1;
  }

  private Deque<Task> line(Task task) {
    lines = lines == null ? new HashMap<>() : lines;
    return lines.computeIfAbsent(
        new Line(task.rule.deferred(), task.rule.salience()), line -> new ArrayDeque<>());
  }

  private void insert(Task task) {
    task.run = this;
    count(task, 1);
    session.add(task);
  }

  private void count(Task task, int change) {
    if (task.rule.deferred()) {
      deferredFacts += change;
    } else {
      immediateFacts += change;
    }
  }
}
