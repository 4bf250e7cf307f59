package dev.tenet.internal.console.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.Cluster;
import dev.tenet.Outbox;
import dev.tenet.Session;
import dev.tenet.Statistics;
import dev.tenet.StorageException;
import dev.tenet.TaskStatistics;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.JsonObject;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Health, and the session's statistics as Prometheus metrics. */
public record MonitoringRoutes(Session session) {
  public List<Route> routes() {
    return List.of(
        Route.get("/health", Access.ANYONE, this::health),
        Route.get("/metrics", Access.READ, this::metrics));
  }

  private void health(Exchange exchange) {
    try {
      session.checkOpen();
      session
          .cluster()
          .ifPresentOrElse(
              cluster -> shared(cluster, exchange),
              () -> exchange.json(200, new JsonObject().with("status", "up")));
    } catch (StorageException failure) {
      // The cause may name files and values, so it is only for those who have a token.
      down(
          exchange,
          exchange.mayRead()
              ? failure.getMessage()
              : "the session was closed by a failure; ask with a token for its cause");
    } catch (IllegalStateException closed) {
      down(exchange, "the session is closed");
    }
  }

  private static void shared(Cluster cluster, Exchange exchange) {
    boolean up = cluster.trouble() == null;
    JsonObject answer =
        ClusterRoutes.addBrief(new JsonObject().with("status", up ? "up" : "down"), cluster);
    exchange.json(
        up ? 200 : 503,
        up
            ? answer
            : answer.with(
                "reason",
                exchange.mayRead()
                    ? cluster.trouble()
                    : "the database's server does not answer; ask with a token for the cause"));
  }

  private static void down(Exchange exchange, @Nullable String reason) {
    exchange.json(503, new JsonObject().with("status", "down").with("reason", reason));
  }

  /** Each scrape has a registry of its own, so that all its figures are of one moment. */
  private void metrics(Exchange exchange) {
    Statistics now = session.statistics();
    Outbox.Status delivery = session.outbox().status();
    Optional<Cluster> cluster = session.cluster();
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    try {
      FunctionCounter.builder("tenet.commits", now, Statistics::commits)
          .description("Transactions that changed something")
          .register(registry);
      now.refusals()
          .forEach(
              (rule, count) ->
                  FunctionCounter.builder("tenet.refusals", count, Long::doubleValue)
                      .description("Refused writes")
                      .tag("rule", rule)
                      .register(registry));
      now.firings()
          .forEach(
              (rule, kinds) ->
                  kinds.forEach(
                      (kind, count) ->
                          FunctionCounter.builder("tenet.firings", count, Long::doubleValue)
                              .description("What rules did")
                              .tags("rule", rule, "kind", ExplanationData.word(kind))
                              .register(registry)));
      FunctionTimer.builder(
              "tenet.timer.lateness",
              now,
              Statistics::timers,
              all -> seconds(all.totalLateness()),
              TimeUnit.SECONDS)
          .description("How long after its time due work ran")
          .register(registry);
      Gauge.builder("tenet.timer.last.lateness", now, all -> seconds(all.lastLateness()))
          .baseUnit("seconds")
          .description("How late the latest due work ran")
          .register(registry);
      Map.<String, ToDoubleFunction<Statistics>>of(
              "activations",
              Statistics::activations,
              "actions",
              Statistics::waitingActions,
              "failures",
              Statistics::failures,
              "messages",
              Statistics::messages)
          .forEach(
              (kind, size) ->
                  Gauge.builder("tenet.backlog", now, size)
                      .description("What is waiting")
                      .tag("kind", kind)
                      .register(registry));
      session.tasks().statistics().forEach(task -> measure(task, registry));
      measure(delivery, registry);
      cluster.ifPresent(standing -> ClusterRoutes.measure(standing, registry));
      exchange.send(
          200, "text/plain; version=0.0.4; charset=utf-8", registry.scrape().getBytes(UTF_8));
    } finally {
      registry.close();
      // Meters hold what they measure only weakly.
      Reference.reachabilityFence(now);
      Reference.reachabilityFence(delivery);
      Reference.reachabilityFence(cluster);
    }
  }

  private static void measure(TaskStatistics task, PrometheusMeterRegistry registry) {
    Map.of(
            "ready",
            task.ready(),
            "running",
            task.running(),
            "waiting",
            task.waiting(),
            "failed",
            task.failed())
        .forEach(
            (state, count) ->
                Gauge.builder("tenet.tasks", () -> count)
                    .description("Tasks that are unfinished, or listed as failures")
                    .tags("task", task.task(), "state", state)
                    .register(registry));
    Gauge.builder("tenet.task.worker", () -> task.hasWorker() ? 1 : 0)
        .description("Whether a task has a worker")
        .tag("task", task.task())
        .register(registry);
  }

  private static void measure(Outbox.Status delivery, PrometheusMeterRegistry registry) {
    Outbox.Stall stall = delivery.stall();
    FunctionCounter.builder("tenet.delivery.failures", delivery, Outbox.Status::failures)
        .description("How often a message handler has thrown")
        .register(registry);
    Gauge.builder("tenet.delivery.aside", delivery::setAside)
        .description("Messages that are set aside")
        .register(registry);
    Gauge.builder("tenet.delivery.stall.failures", () -> stall == null ? 0 : stall.failures())
        .description("How often the message that holds up the others has failed")
        .register(registry);
    Gauge.builder(
            "tenet.delivery.stall.next.try",
            () -> stall == null ? 0 : stall.nextTry().getEpochSecond())
        .baseUnit("seconds")
        .description("When that message is offered again, in Unix time")
        .register(registry);
  }

  private static double seconds(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }
}
