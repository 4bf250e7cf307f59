package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import dev.tenet.TaskInfo;
import dev.tenet.TaskOffer;
import dev.tenet.TaskStatistics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The worker that a scenario file plays. It takes every attempt as soon as it may. */
final class FileWorker {
  private static final int MOST_TAKEN_AT_ONCE = 1_000;

  private final Session session;
  private final Narrator narrator;

  /** By task, whether the application has given it a handler, which then keeps it. */
  private final Map<String, Boolean> handled = new HashMap<>();

  /** By the id of its task. */
  private final Map<String, TaskOffer> latest = new HashMap<>();

  FileWorker(Session session, Narrator narrator) {
    this.session = session;
    this.narrator = narrator;
  }

  void takeAll() {
    if (session.schema().tasks().isEmpty()) {
      return;
    }
    List<String> own =
        session.tasks().statistics().stream()
            .filter(
                task ->
                    !handled.computeIfAbsent(
                        task.task(), name -> task.hasWorker() && !holdsAnAttempt(name)))
            .map(TaskStatistics::task)
            .toList();
    List<TaskOffer> taken;
    do {
      taken =
          own.isEmpty() ? List.of() : session.tasks().take(own, MOST_TAKEN_AT_ONCE, Duration.ZERO);
      for (TaskOffer offer : taken) {
        latest.put(offer.id(), offer);
        narrator.effect(
            "attempt "
                + offer.attempt()
                + " at "
                + Values.show(offer.task(), offer.arguments())
                + (offer.object() == null ? "" : " on " + offer.object()));
      }
    } while (!taken.isEmpty());
  }

  /** A task that has been renamed brings its attempts along. */
  private boolean holdsAnAttempt(String task) {
    return running().stream().anyMatch(each -> each.task().equals(task));
  }

  /** Its attempts in hand, oldest task first. */
  List<TaskInfo> running() {
    return session.read(tx -> tx.tasks("", 0, Integer.MAX_VALUE)).stream()
        .filter(task -> task.state().equals("running") && latest.containsKey(task.id()))
        .toList();
  }

  String token(TaskInfo running) {
    return requireNonNull(latest.get(running.id())).token();
  }

  /** A step may leave out the class. */
  static boolean isNamed(TaskInfo task, String name) {
    return task.task().equals(name) || task.task().endsWith("." + name);
  }

  static String show(List<TaskInfo> tasks) {
    return tasks.isEmpty()
        ? RunningStep.NONE
        : tasks.stream()
            .map(task -> Values.show(task.task(), task.arguments()))
            .collect(Collectors.joining("\n"));
  }
}
