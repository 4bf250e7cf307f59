package dev.tenet.samples.billing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A payment provider on loopback. It charges once for each idempotency key, and declines amounts
 * that end in .13.
 */
public final class FakeProvider implements AutoCloseable {
  /** The key of each call, repeats included. */
  final List<String> calls = new CopyOnWriteArrayList<>();

  /** What it has charged, by key. */
  final Map<String, String> charges = new ConcurrentHashMap<>();

  /** While this is set, it takes the money and gives no answer. */
  volatile boolean silent;

  volatile boolean declines = true;
  private final HttpServer server;

  FakeProvider(int port) {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/charges", this::charge);
    server.start();
  }

  public static void main(String[] arguments) {
    System.out.println("Taking payments at " + new FakeProvider(8081).address());
  }

  String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void charge(HttpExchange exchange) throws IOException {
    String key = exchange.getRequestHeaders().getFirst("Idempotency-Key");
    String charge = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    boolean answers = !silent;
    boolean declined = declines && charge.matches(".*\\.13\\b.*");
    calls.add(key);
    if (!declined) {
      charges.putIfAbsent(key, charge);
    }
    if (answers) {
      byte[] body = (declined ? "declined" : "receipt-" + key).getBytes(UTF_8);
      exchange.sendResponseHeaders(declined ? 402 : 200, body.length);
      try (OutputStream out = exchange.getResponseBody()) {
        out.write(body);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
