package dev.tenet.internal.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code tenet serve} in a process of its own. */
final class Served implements AutoCloseable {
  static final String WORKER_TOKEN = "for-workers";

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  final Process process;
  final String address;
  final String token;
  final Path output;
  private final HttpClient http = HttpClient.newHttpClient();

  /** With an empty token, the server chooses one. */
  Served(Path folder, String token, String... arguments) throws Exception {
    output = Files.createTempFile(folder, "serve", ".log");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--port",
                "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().put("TENET_TOKEN", token);
    builder.environment().put("TENET_WORKER_TOKEN", WORKER_TOKEN);
    process = builder.start();
    try {
      address = awaitLine(process, output, Pattern.compile("Listening on (\\S+)\\R"));
      this.token =
          token.isEmpty() ? awaitLine(process, output, Pattern.compile("Token: (\\S+)\\R")) : token;
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Waits until a process has written something, and gives the first group of it. */
  static String awaitLine(Process process, Path output, Pattern wanted) throws Exception {
    long end = System.nanoTime() + PATIENCE.toNanos();
    do {
      Matcher found = wanted.matcher(Files.readString(output));
      if (found.find()) {
        return found.group(1);
      }
    } while (end - System.nanoTime() > 0 && !process.waitFor(20, TimeUnit.MILLISECONDS));
    throw new AssertionError("expected " + wanted + " in: " + Files.readString(output));
  }

  HttpResponse<String> exec(String key, String statements)
      throws IOException, InterruptedException {
    return http.send(
        HttpRequest.newBuilder(URI.create(address + "/api/exec"))
            .header("Authorization", "Bearer " + token)
            .header("Idempotency-Key", key)
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    new ObjectMapper().writeValueAsString(Map.of("statements", statements))))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
