package dev.tenet.internal.console.routes;

import dev.tenet.Cluster;
import dev.tenet.Session;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.JsonObject;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Locale;

/**
 * Where this instance stands among those that share the database. None of this waits for the
 * server.
 */
public record ClusterRoutes(Session session) {
  public List<Route> routes() {
    return List.of(Route.get("/api/cluster", Access.READ, this::describe));
  }

  private void describe(Exchange exchange) {
    Cluster cluster =
        session
            .cluster()
            .orElseThrow(() -> Rejection.notFound("this database is not one that instances share"));
    exchange.result(
        addBrief(new JsonObject().with("instance", cluster.instance()), cluster)
            .with("epoch", cluster.epoch())
            .with("reloads", cluster.reloads())
            .with("standby", word(cluster.standby()))
            .with("trouble", cluster.trouble())
            .with(
                "instances",
                cluster.instances().stream()
                    .map(
                        member ->
                            new JsonObject()
                                .with("instance", member.instance())
                                .with("role", word(member.role()))
                                .with("lag", member.lag()))
                    .toList()));
  }

  /** What anyone may see. */
  static JsonObject addBrief(JsonObject answer, Cluster cluster) {
    return answer
        .with("role", word(cluster.role()))
        .with("lag", cluster.lag())
        .with("ageMillis", cluster.age().toMillis())
        .with("handovers", cluster.handovers());
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** The caller keeps the figures alive until the scrape has ended. */
  static void measure(Cluster cluster, MeterRegistry registry) {
    gauge(
        "writer",
        "Whether this instance has the turn to write",
        cluster.role() == Cluster.Role.WRITER ? 1 : 0,
        registry);
    gauge(
        "connected",
        "Whether this instance is in touch with the server",
        cluster.trouble() == null ? 1 : 0,
        registry);
    gauge(
        "lag", "Commits that this instance knows of and has not applied", cluster.lag(), registry);
    gauge("instances", "Live instances that can write", cluster.instances().size(), registry);
    gauge(
        "synchronous",
        "Whether commits wait for a standby server",
        cluster.standby() == Cluster.Standby.SYNCHRONOUS ? 1 : 0,
        registry);
    Gauge.builder("tenet.cluster.age", () -> cluster.age().toMillis() / 1e3)
        .baseUnit("seconds")
        .description("How long ago this instance was last known to have every commit")
        .register(registry);
    FunctionCounter.builder("tenet.cluster.handovers", cluster, Cluster::handovers)
        .description("How often this instance has got the turn to write")
        .register(registry);
    FunctionCounter.builder("tenet.cluster.reloads", cluster, Cluster::reloads)
        .description("How often this instance has loaded the database again")
        .register(registry);
  }

  private static void gauge(String name, String description, long value, MeterRegistry registry) {
    Gauge.builder("tenet.cluster." + name, () -> value).description(description).register(registry);
  }
}
