package dev.tenet.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.console.WebConsole;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuardTest extends ServerFixture {
  @Test
  void everyDescribedRouteButHealthNeedsTheToken() {
    serve();
    List<HttpRequest.Builder> requests = new ArrayList<>(List.of(request("/api/unknown")));
    get("/openapi.json")
        .ok()
        .path("paths")
        .forEachEntry(
            (template, methods) -> {
              String path = template.replaceAll("\\{\\w+}", "1");
              if (!path.equals("/health")) {
                requests.add(methods.has("post") ? request(path, "{}") : request(path));
              }
            });
    assertThat(requests)
        .hasSizeGreaterThan(15)
        .allSatisfy(
            request -> {
              for (String wrong :
                  List.of("Bearer " + TOKEN + "x", "Bearer full", "Basic " + TOKEN, TOKEN)) {
                send(request.setHeader("Authorization", wrong)).fails(401, "token");
              }
            });
    send(HttpRequest.newBuilder(console.address().resolve("/api/status"))).fails(401, "token");
    assertThat(
            send(HttpRequest.newBuilder(console.address().resolve("/api/status"))
                    .method("HEAD", HttpRequest.BodyPublishers.noBody()))
                .status())
        .isEqualTo(401);
    send(HttpRequest.newBuilder(console.address().resolve("/health"))).ok();
  }

  @Test
  void theReadOnlyTokenReadsAndCannotWrite() {
    serve();
    assertThat(
            send(request("/api/query", Map.of("expression", "1 + 1"))
                    .setHeader("Authorization", "bearer " + READ_TOKEN))
                .ok()
                .path("value")
                .asInt())
        .isEqualTo(2);
    for (String path :
        List.of("exec", "clock", "messages/ack", "failures/1/retry", "failures/1/discard")) {
      send(request("/api/" + path, "{}").setHeader("Authorization", "Bearer " + READ_TOKEN))
          .fails(403, "only read");
    }
  }

  @Test
  void onlyKnownHostsAndThePagesOwnOriginAreServed() throws IOException {
    serve(bank(), builder -> builder.allowHost("Tenet.example"));
    assertThat(console.address().getHost()).isEqualTo("127.0.0.1");
    assertThat(Stream.of("localhost:9", "tenet.example", "[::1]:80").map(this::statusForHost))
        .containsOnly("200");
    assertThat(
            Stream.of("other.example", "localhost.other.example", "192.0.2.1")
                .map(this::statusForHost))
        .containsOnly("403");
    send(request("/api/status").header("Origin", console.address().toString())).ok();
    for (String origin : List.of("http://other.example", "null", "http://127.0.0.1:1")) {
      send(request("/api/status").header("Origin", origin)).fails(403, "origin");
    }
  }

  @Test
  void beyondLoopbackPlainAddressesAreAcceptedButUnknownNamesAreNot() {
    Guard guard =
        new Guard(
            new Options(
                "0.0.0.0", 0, Set.of(), TOKEN, null, null, 1, 1, false, null, null, null, null),
            false);
    guard.checkSite("192.0.2.1:8080", "http://192.0.2.1:8080");
    assertThatThrownBy(() -> guard.checkSite("192.0.2.1.other.example", null))
        .hasMessageContaining("Host");
  }

  @Test
  void thePageComesWithAPolicyAndNoOtherFileOfTheJarIsServed() {
    serve();
    assertThat(get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';")
        .doesNotContain("unsafe");
    assertThat(get("/web/lib/dom.js").status()).isEqualTo(200);
    for (String path :
        List.of("/web/absent.js", "/web/..%2FGuard.class", "/web/lib", "/Guard.class")) {
      assertThat(get(path).status()).as(path).isIn(400, 404);
    }
    post("/api/clock", Map.of("advance", "P1D")).fails(404, "cannot be moved");
  }

  @Test
  void aLargeBodyIsTurnedAwayWithOrWithoutALength() {
    serve(bank(), builder -> builder.maxBodyBytes(100));
    byte[] large = ("{\"statements\": \"" + " ".repeat(3_000_000) + "\"}").getBytes(UTF_8);
    send(request("/api/exec").POST(HttpRequest.BodyPublishers.ofByteArray(large)))
        .fails(413, "100 bytes");
    send(request("/api/exec")
            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
        .fails(413, "100 bytes");
    post("/api/exec", "%-100s".formatted("{\"statements\": \"\"}")).ok();
  }

  @Test
  void aRequestHasItsOwnLimitOnWork() {
    serve(bank(), builder -> builder.maxSteps(1_000));
    String heavy = "sum(i for i in range(0, 5000))";
    exec("create Account(name = 'Ada'); attempt { let n = " + heavy + " }")
        .fails(409, "more than 1000 steps");
    post("/api/query", Map.of("expression", heavy)).fails(409, "more than 1000 steps");
    assertThat(session.<Object>read(tx -> tx.query(heavy + " + count(Account)")))
        .isEqualTo(12_497_500L);
  }

  @Test
  void aFilterThatIsNotEncodedIsRefusedRatherThanDropped() {
    serve();
    String url = "/api/classes/Account/objects?where=";
    assertThat(status(url + "balance%2==0", "localhost")).isEqualTo("400");
    assertThat(status(url + "balance%252==0", "localhost")).isEqualTo("200");
  }

  @Test
  void aHugeResultIsRefusedRatherThanBuilt() {
    serve();
    post("/api/query", Map.of("expression", "range(0, 1000001)"))
        .fails(400, "more than 1000000 values");
    post(
            "/api/query",
            Map.of(
                "expression",
                "[s for i in range(0, 100)]",
                "parameters",
                Map.of("s", "x".repeat(500_000))))
        .fails(400, "longer than");
  }

  @Test
  void theApplicationsGuardSeesTheConsolesUser() {
    serve(bank().guard((user, verb, rule) -> !"web".equals(user)), builder -> builder.user("web"));
    exec("ignore Account.solvent").fails(409, "web may not ignore");
  }

  @Test
  void tokensAreRandomUnlessGivenAndBadSettingsAreRefused() {
    serve();
    try (WebConsole one = WebConsole.builder(session).start();
        WebConsole two = WebConsole.builder(session).start()) {
      assertThat(one.token()).hasSize(32).isNotEqualTo(two.token());
    }
    assertThatThrownBy(() -> WebConsole.builder(session).token(""))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> WebConsole.builder(session).token("a").readOnlyToken("a").start())
        .hasMessageContaining("must differ");
    assertThatThrownBy(() -> WebConsole.builder(session).port(console.address().getPort()).start())
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1");
  }

  private String statusForHost(String host) {
    return status("/health", host);
  }

  /** Sends what the JDK's client does not allow: this header, or a malformed URL. */
  private String status(String url, String host) {
    try (Socket socket = new Socket(console.address().getHost(), console.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET "
                      + url
                      + " HTTP/1.1\r\nHost: "
                      + host
                      + "\r\nAuthorization: Bearer "
                      + TOKEN
                      + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).substring(9, 12);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
