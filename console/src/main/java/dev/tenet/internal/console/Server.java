package dev.tenet.internal.console;

import dev.tenet.Partitions;
import dev.tenet.Session;
import dev.tenet.internal.console.http.Connection;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.console.http.Traffic;
import dev.tenet.internal.console.routes.Database;
import dev.tenet.internal.console.routes.FileRoutes;
import dev.tenet.internal.console.routes.SessionRoutes;
import dev.tenet.internal.console.routes.WorkerRoutes;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Connects the routes to Javalin. Every request goes through {@link #serve}. */
public final class Server {
  private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(30);
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Traffic traffic = new Traffic();
  private final Options options;
  private final Guard guard;
  private final List<Route> routes;
  private final Javalin javalin;
  private final URI address;
  private boolean closed;

  public static Server of(Options options, Session session) {
    Database database =
        new Database(session, options.user(), options.maxSteps(), options.rejectsReusedKeys(), 0);
    return new Server(
        options,
        traffic ->
            SessionRoutes.of(
                session,
                database,
                traffic,
                WorkerRoutes.Waits.ofAServer(),
                options.advanceClock()));
  }

  public static Server of(Options options, Partitions partitions) {
    return new Server(options, traffic -> new Relay(partitions, options).routes());
  }

  private Server(Options options, Function<Traffic, List<Route>> own) {
    this.options = options;
    InetAddress bound = resolve(options.host());
    guard = new Guard(options, bound.isLoopbackAddress());
    routes = Stream.concat(own.apply(traffic).stream(), FileRoutes.routes().stream()).toList();
    javalin = Javalin.create(config -> configure(config, bound));
    try {
      javalin.start(bound.getHostAddress(), options.port());
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new UncheckedIOException(
          "cannot listen on " + options + ": " + cause.getMessage(), new IOException(e));
    }
    String host = bound.isAnyLocalAddress() ? "127.0.0.1" : options.host();
    address =
        URI.create(
            (options.tls() == null ? "http://" : "https://")
                + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
                + ":"
                + javalin.port());
  }

  public URI address() {
    return address;
  }

  List<Route> routes() {
    return routes;
  }

  public synchronized void close() {
    if (!closed) {
      closed = true;
      traffic.drain(PATIENCE_AT_CLOSE);
      javalin.stop();
    }
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new UncheckedIOException("cannot listen on " + host + ": there is no such address", e);
    }
  }

  private void configure(JavalinConfig config, InetAddress bound) {
    Tls tls = options.tls();
    if (tls != null) {
      config.jetty.addConnector(
          (server, http) -> tls.connector(server, http, bound, options.port()));
    }
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    for (Route route : routes) {
      Handler guarded = http -> serve(http, route.access(), route::serve);
      config.routes.addHttpHandler(route.method(), route.path(), guarded);
      if (route.method().equals(HandlerType.GET)) {
        // Javalin would answer these itself, with 200 for anyone.
        config.routes.head(route.path(), guarded);
      }
    }
    // What matches no route is guarded too, so that it tells a stranger nothing.
    config.routes.exception(
        NotFoundResponse.class,
        (missing, http) ->
            serve(
                http,
                http.path().startsWith("/api") ? Access.READ : Access.ANYONE,
                exchange -> {
                  throw Rejection.notFound(
                      "there is no route "
                          + http.method().name()
                          + " "
                          + http.path()
                          + "; see /openapi.json");
                }));
  }

  private void serve(Context http, Access needed, Consumer<Exchange> handler) {
    HEADERS.forEach(http::header);
    Exchange exchange = new Exchange(new Connection(http), options.maxBodyBytes());
    boolean entered = false;
    try {
      exchange.grant(guard.admit(http, needed));
      traffic.enter();
      entered = true;
      handler.accept(exchange);
    } catch (Throwable e) {
      Errors.report(e, exchange);
    } finally {
      if (entered) {
        traffic.leave();
      }
    }
  }
}
