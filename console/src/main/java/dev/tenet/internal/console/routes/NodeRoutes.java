package dev.tenet.internal.console.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.Partitions;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.json.JsonObject;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;

/** Where one node of a partitioned database stands. None of this waits for a broker. */
public record NodeRoutes(Partitions partitions) {
  public List<Route> routes() {
    return List.of(
        Route.get("/health", Route.Access.ANYONE, this::health),
        Route.get("/api/partitions", Route.Access.READ, this::list));
  }

  private static long count(Partitions.Status status, Partitions.Role role) {
    return status.partitions().stream().filter(partition -> partition.role() == role).count();
  }

  private static long unowned(Partitions.Status status) {
    return status.partitions().stream().filter(partition -> partition.owner() == null).count();
  }

  private void health(Exchange exchange) {
    Partitions.Status status = partitions.status();
    boolean up = status.trouble() == null;
    JsonObject answer =
        new JsonObject()
            .with("status", up ? "up" : "down")
            .with("owned", count(status, Partitions.Role.OWNER))
            .with("standby", count(status, Partitions.Role.STANDBY))
            .with("loading", count(status, Partitions.Role.LOADING))
            .with("unowned", unowned(status))
            .with(
                "troubled",
                status.partitions().stream()
                    .filter(partition -> partition.trouble() != null)
                    .count())
            .with("lag", status.partitions().stream().mapToLong(Partitions.Partition::lag).sum());
    exchange.json(
        up ? 200 : 503,
        up
            ? answer
            : answer.with(
                "reason",
                exchange.mayRead()
                    ? status.trouble()
                    : "the node cannot serve; ask with a token for the cause"));
  }

  private void list(Exchange exchange) {
    Partitions.Status status = partitions.status();
    exchange.result(
        new JsonObject()
            .with("node", status.node())
            .with("takeovers", status.takeovers())
            .with("trouble", status.trouble())
            .with("partitions", status.partitions().stream().map(NodeRoutes::describe).toList()));
  }

  private static JsonObject describe(Partitions.Partition partition) {
    return new JsonObject()
        .with("number", partition.number())
        .with("owner", partition.owner())
        .with("standbys", partition.standbys())
        .with("role", word(partition.role()))
        .with("version", partition.version())
        .with("lag", partition.lag())
        .with("trouble", partition.trouble());
  }

  private static String word(Partitions.Role role) {
    return role.name().toLowerCase(Locale.ROOT);
  }

  public void metrics(Exchange exchange) {
    Partitions.Status status = partitions.status();
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    try {
      Gauge.builder("tenet.partitions.connected", () -> status.trouble() == null ? 1 : 0)
          .description("Whether this node can serve")
          .register(registry);
      Gauge.builder("tenet.partitions.unowned", () -> unowned(status))
          .description("Partitions that no node has been given")
          .register(registry);
      FunctionCounter.builder("tenet.partitions.takeovers", status, Partitions.Status::takeovers)
          .description("How often this node has become an owner")
          .register(registry);
      for (Partitions.Partition partition : status.partitions()) {
        if (partition.role() != Partitions.Role.NONE) {
          Gauge.builder("tenet.partition.lag", partition::lag)
              .description("The records that wait, for each partition that this node holds")
              .tags("partition", String.valueOf(partition.number()), "role", word(partition.role()))
              .register(registry);
        }
      }
      exchange.send(
          200, "text/plain; version=0.0.4; charset=utf-8", registry.scrape().getBytes(UTF_8));
    } finally {
      registry.close();
      // Meters hold what they measure only weakly.
      Reference.reachabilityFence(status);
    }
  }
}
