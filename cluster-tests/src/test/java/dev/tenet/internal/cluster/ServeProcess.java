package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenet.internal.cli.Main;
import dev.tenet.internal.servers.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One {@code tenet serve}, which comes back on the same port after each stop. */
final class ServeProcess implements AutoCloseable {
  private static final String TOKEN = "for-the-tests-of-faults";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(1))
          .build();

  /** The status is 0 if there was no answer. */
  record Answer(int status, JsonNode body, boolean replayed) {}

  private final int port;
  private final Path log;
  private final List<String> arguments;
  private Process process;

  ServeProcess(Path log, String... arguments) throws IOException {
    this.port = Ports.free();
    this.log = log;
    this.arguments = List.of(arguments);
    start();
  }

  void start() throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--verbose",
                "--port=" + port));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().put("TENET_TOKEN", TOKEN);
    process = builder.start();
  }

  /** No fault may end a process that it was not aimed at. */
  boolean isHealthy() {
    assertThat(process.isAlive()).as(() -> "the process lives, after " + lastLines()).isTrue();
    return get("/health").status() == 200;
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  void stop() {
    process.destroy();
    assertThat(process.onExit().join().exitValue()).as(() -> lastLines()).isZero();
  }

  Answer get(String route) {
    return send(request(route).GET());
  }

  Process process() {
    return process;
  }

  Answer query(String expression, String... headers) {
    return send(request("/api/query", headers).POST(body("expression", expression)));
  }

  Answer exec(String key, String statements, String... headers) {
    return send(
        request("/api/exec", headers)
            .header("Idempotency-Key", key)
            .POST(body("statements", statements)));
  }

  private HttpRequest.Builder request(String route, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + route));
    return (headers.length == 0 ? request : request.headers(headers))
        .header("Authorization", "Bearer " + TOKEN)
        .timeout(Duration.ofSeconds(10));
  }

  private static HttpRequest.BodyPublisher body(String name, String text) {
    return HttpRequest.BodyPublishers.ofString(JSON.createObjectNode().put(name, text).toString());
  }

  private static Answer send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      boolean isJson = response.headers().firstValue("Content-Type").orElse("").contains("json");
      return new Answer(
          response.statusCode(),
          isJson ? JSON.readTree(response.body()) : JSON.getNodeFactory().textNode(response.body()),
          response.headers().firstValue("Idempotency-Replayed").orElse("").equals("true"));
    } catch (IOException | InterruptedException e) {
      return new Answer(0, JSON.missingNode(), false);
    }
  }

  private String lastLines() {
    try {
      List<String> lines = Files.readAllLines(log);
      return String.join("\n", lines.subList(Math.max(0, lines.size() - 60), lines.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    kill();
  }
}
