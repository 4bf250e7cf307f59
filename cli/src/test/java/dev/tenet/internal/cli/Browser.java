package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven through chromedriver by the W3C WebDriver protocol. */
final class Browser implements AutoCloseable {
  static final String ENTER = "\uE007";
  static final String CONTROL = "\uE009";
  static final String SHIFT = "\uE008";
  static final String TAB = "\uE004";

  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http = HttpClient.newHttpClient();
  private final Process driver;
  private String base;

  static Optional<Path> chromium() {
    return onPath("chromium", "chromium-browser", "google-chrome");
  }

  static Optional<Path> driver() {
    return onPath("chromedriver");
  }

  private static Optional<Path> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path folder) throws Exception {
    Path log = folder.resolve("chromedriver.log");
    driver =
        new ProcessBuilder(driver().orElseThrow().toString(), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      base = "http://127.0.0.1:" + Served.awaitLine(driver, log, STARTED) + "/session";
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                  "--window-size=1440,940",
                  "--user-data-dir=" + folder.resolve("profile")));
      if (System.getProperty("user.name").equals("root")) {
        // Chromium does not start as root with its sandbox.
        flags.add("--no-sandbox");
      }
      Map<String, Object> wishes =
          Map.of(
              "goog:chromeOptions",
              Map.of("binary", chromium().orElseThrow().toString(), "args", flags),
              "goog:loggingPrefs",
              Map.of("browser", "ALL"),
              "timeouts",
              Map.of("implicit", PATIENCE.toMillis()));
      base +=
          "/"
              + post("", Map.of("capabilities", Map.of("alwaysMatch", wishes)))
                  .path("sessionId")
                  .asText();
    } catch (Exception | AssertionError e) {
      endProcesses();
      throw e;
    }
  }

  void open(String url) {
    post("/url", Map.of("url", url));
  }

  /** Waits for an element, by XPath. */
  String find(String path) {
    return "/element/"
        + post("/element", Map.of("using", "xpath", "value", path)).elements().next().asText();
  }

  /** Waits until the view shows this text, which has no double quote. */
  void see(String text) {
    find("//main[contains(., \"" + text + "\")]");
  }

  void click(String path) {
    act(path, element -> post(element + "/click", Map.of()));
  }

  /** Replaces the text of a field. */
  void type(String path, String keys) {
    act(
        path,
        field -> {
          post(field + "/clear", Map.of());
          post(field + "/value", Map.of("text", keys));
        });
  }

  /**
   * A view redraws when the database changes, which may fall between finding an element and using
   * it.
   */
  private void act(String path, Consumer<String> action) {
    for (int attempt = 1; ; attempt++) {
      try {
        action.accept(find(path));
        return;
      } catch (ElementReplaced e) {
        if (attempt == 5) {
          throw e;
        }
      }
    }
  }

  /** Sends keys to whatever has the focus. */
  void press(String keys) {
    post(
        "/element/" + script("return document.activeElement").elements().next().asText() + "/value",
        Map.of("text", keys));
  }

  JsonNode script(String source) {
    return post("/execute/sync", Map.of("script", source, "args", List.of()));
  }

  /** What the page has written to the browser's own console. */
  List<String> log() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  void screenshot(Path file) throws IOException {
    Files.write(file, Base64.getDecoder().decode(send(request("/screenshot")).asText()));
  }

  @Override
  public void close() {
    try {
      send(request("").DELETE());
    } finally {
      endProcesses();
    }
  }

  private void endProcesses() {
    List<ProcessHandle> started =
        Stream.concat(driver.descendants(), Stream.of(driver.toHandle())).toList();
    started.forEach(ProcessHandle::destroyForcibly);
    driver.onExit().join();
  }

  private JsonNode post(String path, Object body) {
    return send(
        request(path).POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString())));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(base + path))
        .version(HttpClient.Version.HTTP_1_1)
        .timeout(PATIENCE.multipliedBy(2));
  }

  private JsonNode send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      JsonNode value = JSON.readTree(response.body()).path("value");
      if (value.path("error").asText().equals("stale element reference")) {
        throw new ElementReplaced(value.path("message").asText());
      }
      assertThat(response.statusCode()).as(value.path("message").asText()).isEqualTo(200);
      return value;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static final class ElementReplaced extends RuntimeException {
    private static final long serialVersionUID = 1;

    ElementReplaced(String message) {
      super(message);
    }
  }
}
