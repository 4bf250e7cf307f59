package dev.tenet.internal.engine.agenda;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a Drools session, until it has nothing left to fire. */
final class Run {
  private record Line(boolean deferred, int salience) {}

  private final RuleBase rules;
  private final TaskSession session;
  private final List<Backlog> sources;
  private final Runnable afterTask;
  private final Consumer<Task> consequence = this::fire;

  /**
   * Drools breaks ties by rule, and these go by arrival. So of the tasks with one salience only the
   * oldest is a fact, which leaves salience equal to the declared priority.
   */
  private final Map<Line, Deque<Task>> lines = new HashMap<>();

  private int immediateFacts;
  private int deferredFacts;
  private @Nullable Throwable failure;

  Run(RuleBase rules, int depth, List<Backlog> sources, Runnable afterTask) {
    this.rules = rules;
    this.session = rules.session(depth);
    this.sources = sources;
    this.afterTask = afterTask;
  }

  void toTheEnd() {
    try {
      send();
      while (immediateFacts + deferredFacts > 0) {
        session.focus(immediateFacts == 0);
        if (session.fireAll() == 0) {
          throw new IllegalStateException("Drools did not fire the tasks that it was given");
        }
      }
    } catch (RuntimeException | Error e) {
      rules.reset();
      throw e;
    }
    if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  /** After a failure the remaining tasks fire without running, which leaves the session empty. */
  private void fire(Task task) {
    count(task, -1);
    if (failure != null) {
      return;
    }
    try {
      if (!task.cancelled) {
        if (task.key != null) {
          sources.forEach(source -> source.byKey.remove(task.key, task));
        }
        task.work.accept(task.cause);
        afterTask.run();
      }
    } catch (RuntimeException | Error e) {
      failure = e;
      return;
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
    for (Backlog source : sources) {
      for (Task task : source.unsent) {
        if (!task.cancelled
            && (task.rule.tier() != AgendaRule.Tier.ARRIVAL || joinsAsFirst(task))) {
          insert(task);
        }
      }
      source.unsent.clear();
    }
  }

  private boolean joinsAsFirst(Task task) {
    Deque<Task> line = line(task);
    line.add(task);
    return line.size() == 1;
  }

  private Deque<Task> line(Task task) {
    return lines.computeIfAbsent(
        new Line(task.rule.deferred(), task.rule.salience()), line -> new ArrayDeque<>());
  }

  private void insert(Task task) {
    task.consequence = consequence;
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
