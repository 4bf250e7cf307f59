package dev.tenet.internal.console.routes;

import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import dev.tenet.internal.console.http.Body;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.console.http.Traffic;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.TaskData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Lets workers in any language take attempts and answer them. */
public final class WorkerRoutes {
  /** Each wait keeps a thread, and other requests need the rest. */
  private static final int MOST_WAITING = 128;

  private static final int LONGEST_WAIT_SECONDS = 60;
  private static final int MOST_TAKEN = 1_000;
  private static final long LONGEST_EXTENSION_SECONDS = Duration.ofDays(366).toSeconds();

  /** How soon a wait notices that its client has gone, or that the server is closing. */
  private static final Duration SLICE = Duration.ofSeconds(1);

  private final TaskQueue queue;
  private final Traffic traffic;
  private final Semaphore waiting;
  private final int mostSeconds;

  /** The room for workers that wait, and how long they may. */
  public record Waits(Semaphore room, int mostSeconds) {
    public static Waits ofAServer() {
      return new Waits(new Semaphore(MOST_WAITING), LONGEST_WAIT_SECONDS);
    }

    /**
     * A partition's owner cannot see that a worker has gone, and would go on taking attempts for
     * it.
     */
    public static Waits ofANode() {
      return new Waits(new Semaphore(MOST_WAITING), 3);
    }
  }

  public WorkerRoutes(TaskQueue queue, Traffic traffic, Waits waits) {
    waiting = waits.room();
    mostSeconds = waits.mostSeconds();
    this.queue = queue;
    this.traffic = traffic;
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/api/tasks/take", Access.WORK, this::take),
        Route.post("/api/tasks/extend", Access.WORK, this::extend),
        Route.post("/api/tasks/complete", Access.WORK, this::complete),
        Route.post("/api/tasks/fail", Access.WORK, this::fail));
  }

  private void take(Exchange exchange) {
    Body body = exchange.body("tasks", "limit", "wait");
    List<String> tasks = body.texts("tasks");
    int limit = (int) body.number("limit", 1, 1, MOST_TAKEN);
    long seconds = body.number("wait", 0, 0, LONGEST_WAIT_SECONDS);
    List<TaskOffer> taken = queue.take(tasks, limit, Duration.ZERO);
    if (taken.isEmpty() && seconds > 0) {
      taken = await(exchange, tasks, limit, Math.min(seconds, mostSeconds));
    }
    exchange.json(200, new JsonObject().with("items", taken.stream().map(TaskData::of).toList()));
  }

  private List<TaskOffer> await(Exchange exchange, List<String> tasks, int limit, long seconds) {
    if (!waiting.tryAcquire()) {
      throw new Rejection(
          503,
          MOST_WAITING
              + " workers are waiting already; let each take several tasks at once, or ask without 'wait'");
    }
    try {
      for (long left = seconds; left > 0 && traffic.pause(Duration.ZERO); left--) {
        List<TaskOffer> taken = queue.take(tasks, limit, SLICE);
        if (exchange.hasClientGone()) {
          // Otherwise each would cost a timeout and a retry.
          taken.forEach(offer -> queue.release(offer.token()));
          break;
        } else if (!taken.isEmpty()) {
          return taken;
        }
      }
      return List.of();
    } finally {
      waiting.release();
    }
  }

  private void extend(Exchange exchange) {
    Body body = exchange.body("token", "seconds");
    Instant deadline =
        queue
            .extend(
                body.text("token"),
                Duration.ofSeconds(body.number("seconds", 0, 1, LONGEST_EXTENSION_SECONDS)))
            .orElseThrow(
                () -> new Rejection(409, "the attempt has ended, so its answer will not count"));
    exchange.json(200, new JsonObject().with("deadline", deadline));
  }

  private void complete(Exchange exchange) {
    Body body = exchange.body("token", "result");
    reply(exchange, queue.complete(body.text("token"), body.value("result")));
  }

  private void fail(Exchange exchange) {
    Body body = exchange.body("token", "error", "permanent");
    reply(exchange, queue.fail(body.text("token"), body.text("error"), body.flag("permanent")));
  }

  private static void reply(Exchange exchange, TaskQueue.Reply reply) {
    if (reply.verdict() != TaskQueue.Verdict.ACCEPTED) {
      throw new Rejection(
          reply.verdict() == TaskQueue.Verdict.WRONG_TYPE ? 422 : 409, reply.reason());
    }
    exchange.json(200, new JsonObject().with("accepted", true));
  }
}
