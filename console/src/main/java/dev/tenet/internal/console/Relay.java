package dev.tenet.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.Partitions;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Traffic;
import dev.tenet.internal.console.routes.Database;
import dev.tenet.internal.console.routes.NodeRoutes;
import dev.tenet.internal.console.routes.SessionRoutes;
import dev.tenet.internal.console.routes.WorkerRoutes;
import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.partitions.Forwarder;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The routes of a server for a partitioned database. Each passes its request to the owner of the
 * partition that it names.
 */
record Relay(Partitions partitions, Options options) {
  private static final String KEY = "Tenet-Partition-Key";
  private static final String NUMBER = "Tenet-Partition";

  private static final Map<String, String> ABSENT =
      Map.of(
          "/api/messages/stream",
          "read its output topic",
          "/api/messages/ack",
          "its messages go to its output topic",
          "/api/backup",
          "use 'tenet backup'",
          "/api/compact",
          "Kafka compacts its topics by itself");

  /** What is about the schema, or starts the page, needs no partition to be named. */
  private static final Set<String> OF_ANY = Set.of("/api/status", "/api/schema");

  List<Route> routes() {
    NodeRoutes node = new NodeRoutes(partitions);
    List<Route> routes = new ArrayList<>(node.routes());
    for (Route route : sessionRoutes()) {
      if (!route.path().equals("/health")) {
        routes.add(
            new Route(
                route.method(),
                route.path(),
                route.access(),
                route.options(),
                exchange -> {
                  if (route.path().equals("/metrics")
                      && exchange.header(KEY) == null
                      && exchange.header(NUMBER) == null) {
                    node.metrics(exchange);
                  } else {
                    pass(route, exchange);
                  }
                }));
      }
    }
    return routes;
  }

  /** Only their paths and rights are used here, so they are made for no session. */
  private static List<Route> sessionRoutes() {
    Session none =
        (Session)
            Proxy.newProxyInstance(
                Session.class.getClassLoader(),
                new Class<?>[] {Session.class},
                (proxy, method, arguments) -> null);
    return SessionRoutes.of(
        none,
        new Database(none, null, 1, false, 0),
        new Traffic(),
        WorkerRoutes.Waits.ofANode(),
        null);
  }

  private void pass(Route route, Exchange exchange) {
    if (ABSENT.containsKey(route.path())) {
      throw Rejection.notFound(
          "a database on Kafka has no such route; " + ABSENT.get(route.path()));
    }
    byte[] request =
        Relayed.encode(
            new Relayed.Request(
                route.method().name(),
                route.path(),
                exchange.access(),
                exchange.connection().pathParts(),
                exchange.connection().options(),
                exchange.idempotencyKey(),
                exchange.bodyBytes(),
                options.user(),
                options.maxSteps(),
                options.rejectsReusedKeys(),
                partitions.count()));
    Forwarder.Effect effect = effect(route, exchange);
    if ("all".equals(exchange.header(NUMBER)) && exchange.header(KEY) == null) {
      if (effect != Forwarder.Effect.NONE || !route.path().startsWith("/api")) {
        throw Rejection.badRequest("only a read of the API can go to all partitions");
      }
      exchange.send(
          200,
          "application/json",
          ("{\"partitions\":["
                  + String.join(",", forwarder().askEach(partition -> resultOf(partition, request)))
                  + "]}")
              .getBytes(UTF_8));
      return;
    }
    int partition = partition(route, exchange);
    exchange.setHeader(NUMBER, String.valueOf(partition));
    Relayed.Answer answer = ask(partition, request, effect);
    answer.headers().forEach(exchange::setHeader);
    exchange.send(answer.status(), answer.type(), answer.body());
  }

  private static Forwarder.Effect effect(Route route, Exchange exchange) {
    if (route.access() == Route.Access.READ) {
      return Forwarder.Effect.NONE;
    }
    return route.path().equals("/api/exec") && exchange.idempotencyKey() != null
        ? Forwarder.Effect.REPEATABLE
        : Forwarder.Effect.ONCE;
  }

  private String resultOf(int partition, byte[] request) {
    int status;
    String body;
    try {
      Relayed.Answer answer = ask(partition, request, Forwarder.Effect.NONE);
      status = answer.status();
      body = new String(answer.body(), UTF_8);
    } catch (StorageException e) {
      status = 503;
      body = Json.of(new JsonObject().with("message", e.getMessage()));
    }
    return "{\"partition\":" + partition + ",\"status\":" + status + ",\"result\":" + body + "}";
  }

  private Relayed.Answer ask(int partition, byte[] request, Forwarder.Effect effect) {
    return Relayed.decode(
        forwarder().ask(partition, RelayedRequests.NAME, request, effect), Relayed.Answer.class);
  }

  private Forwarder forwarder() {
    return (Forwarder) partitions;
  }

  private int partition(Route route, Exchange exchange) {
    String key = exchange.header(KEY);
    String number = exchange.header(NUMBER);
    if (key != null && number == null && !key.isEmpty()) {
      return partitions.partitionOf(decoded(key));
    }
    if (key == null
        && number != null
        && number.matches("\\d{1,4}")
        && Integer.parseInt(number) < partitions.count()) {
      return Integer.parseInt(number);
    }
    if (key == null && number == null && OF_ANY.contains(route.path())) {
      return 0;
    }
    throw Rejection.badRequest(
        "this database has partitions; send either the header %s with a key, or %s with 'all' or a number from 0 to %d"
            .formatted(KEY, NUMBER, partitions.count() - 1));
  }

  /** The server reads a header's bytes as Latin-1, and keys are UTF-8. */
  private static String decoded(String header) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(header.getBytes(StandardCharsets.ISO_8859_1)))
          .toString();
    } catch (CharacterCodingException e) {
      throw Rejection.badRequest("the header " + KEY + " is not valid UTF-8");
    }
  }
}
