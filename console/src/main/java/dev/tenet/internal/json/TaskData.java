package dev.tenet.internal.json;

import dev.tenet.EndedAttempt;
import dev.tenet.TaskInfo;
import dev.tenet.TaskOffer;
import dev.tenet.TaskStatistics;

/** Turns tasks and their attempts into JSON. */
public final class TaskData {
  private TaskData() {}

  public static JsonObject of(TaskOffer offer) {
    return new JsonObject()
        .with("id", offer.id())
        .with("task", offer.task())
        .with("token", offer.token())
        .with("attempt", offer.attempt())
        .with("object", offer.object())
        .with("arguments", offer.arguments())
        .with("deadline", offer.deadline());
  }

  public static JsonObject of(TaskInfo task) {
    return new JsonObject()
        .with("id", task.id())
        .with("task", task.task())
        .with("object", task.object())
        .with("arguments", task.arguments())
        .with("state", task.state())
        .with("waitsFor", task.waitsFor())
        .with("attempts", task.attempts())
        .with("error", task.error())
        .with("started", task.started())
        .with("due", task.due());
  }

  public static JsonObject of(EndedAttempt each) {
    return new JsonObject()
        .with("id", each.id())
        .with("taskId", each.taskId())
        .with("task", each.task())
        .with("object", each.object())
        .with("started", each.started())
        .with("attempt", each.attempt())
        .with("began", each.began())
        .with("ended", each.ended())
        .with("outcome", ExplanationData.word(each.outcome()))
        .with("detail", each.detail());
  }

  public static JsonObject of(TaskStatistics each) {
    return new JsonObject()
        .with("task", each.task())
        .with("ready", each.ready())
        .with("running", each.running())
        .with("waiting", each.waiting())
        .with("failed", each.failed())
        .with("hasWorker", each.hasWorker());
  }
}
