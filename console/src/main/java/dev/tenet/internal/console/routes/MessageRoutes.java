package dev.tenet.internal.console.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.Message;
import dev.tenet.Outbox;
import dev.tenet.Session;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Parameters;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.console.http.Traffic;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.RecordData;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.ObjLongConsumer;

/** Hands out the undelivered messages, and takes acknowledgements. */
public final class MessageRoutes {
  /** Each stream keeps a thread, and other requests need the rest. */
  private static final int MOST_STREAMS = 64;

  private static final int BATCH = 500;
  private static final Duration POLL = Duration.ofMillis(50);

  /** Only a write finds out that a client has gone. */
  private static final int POLLS_BETWEEN_HEARTBEATS = 100;

  private final Session session;
  private final Traffic traffic;
  private final Semaphore streams = new Semaphore(MOST_STREAMS);

  public MessageRoutes(Session session, Traffic traffic) {
    this.session = session;
    this.traffic = traffic;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/api/messages", Access.READ, this::list).taking("after", "limit"),
        Route.get("/api/messages/stream", Access.READ, this::stream).taking("after"),
        Route.post("/api/messages/ack", Access.WRITE, this::acknowledge),
        Route.get("/api/messages/delivery", Access.READ, this::delivery),
        Route.get("/api/messages/aside", Access.READ, this::aside).taking("after", "limit"),
        Route.post(
            "/api/messages/{id}/set-aside",
            Access.WRITE,
            exchange -> steer(exchange, Outbox::setAside)),
        Route.post(
            "/api/messages/{id}/put-back",
            Access.WRITE,
            exchange -> steer(exchange, Outbox::putBack)));
  }

  private void list(Exchange exchange) {
    int limit = exchange.limit();
    exchange.result(
        Page.of(
            session.messages(exchange.afterId(), limit + 1), limit, RecordData::of, Message::id));
  }

  private void delivery(Exchange exchange) {
    exchange.result(RecordData.of(session.outbox().status()));
  }

  private void aside(Exchange exchange) {
    int limit = exchange.limit();
    exchange.result(
        Page.of(
            session.outbox().aside(exchange.afterId(), limit + 1),
            limit,
            RecordData::of,
            Message::id));
  }

  private void steer(Exchange exchange, ObjLongConsumer<Outbox> how) {
    long id = exchange.id();
    Rejection.ifMissing(() -> how.accept(session.outbox(), id));
    delivery(exchange);
  }

  private void acknowledge(Exchange exchange) {
    List<Message> found =
        exchange.body("ids").ids("ids").stream()
            .distinct()
            .flatMap(
                id -> session.messages(id - 1, 1).stream().filter(message -> message.id() == id))
            .toList();
    session.acknowledge(found);
    exchange.json(200, new JsonObject().with("acknowledged", found.size()));
  }

  private void stream(Exchange exchange) {
    String resumed = exchange.header("Last-Event-ID");
    long after = resumed == null ? exchange.afterId() : Parameters.number("Last-Event-ID", resumed);
    if (!streams.tryAcquire()) {
      throw new Rejection(
          503, "there are already " + MOST_STREAMS + " streams; close one, or poll /api/messages");
    }
    try {
      exchange.connection().startStream("text/event-stream");
      follow(exchange, after);
    } finally {
      streams.release();
    }
  }

  /**
   * Reads the stored messages, not a queue, so a slow client holds no memory and misses nothing.
   */
  private void follow(Exchange exchange, long start) {
    long after = start;
    boolean goesOn = true;
    for (long polls = 0; goesOn; polls++) {
      List<Message> batch = session.messages(after, BATCH);
      goesOn =
          polls % POLLS_BETWEEN_HEARTBEATS != 0
              || exchange.connection().stream(":\n\n".getBytes(UTF_8));
      for (Message message : batch) {
        goesOn =
            goesOn
                && exchange.connection().stream(
                    ("id: "
                            + message.id()
                            + "\ndata: "
                            + exchange.text(RecordData.of(message))
                            + "\n\n")
                        .getBytes(UTF_8));
        after = message.id();
      }
      goesOn = goesOn && traffic.pause(batch.size() == BATCH ? Duration.ZERO : POLL);
    }
  }
}
