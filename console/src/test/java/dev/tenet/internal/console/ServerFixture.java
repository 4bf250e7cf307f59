package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.console.WebConsole;
import dev.tenet.testkit.VirtualClock;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;

/** A console on a session of its own, and a client for it. */
abstract class ServerFixture {
  static final String TOKEN = "full-token";
  static final String READ_TOKEN = "read-token";
  static final String BANK =
      """
      schema: bank
      enums: {Tier: [plain, gold]}
      classes:
        Account:
          key: name
          attributes:
            name: string
            balance: {type: decimal, default: 0}
            tier: {type: Tier, default: plain}
            opened: date
            friends: set<Account>
          derived:
            share: 100 / balance
          constraints:
            solvent: {check: balance >= 0, message: "{name} would be overdrawn"}
          triggers:
            fee: {when: "true", do: balance -= 10}
            chase: {when: balance > 1000, within: 2d, timeout: emit late(account = self)}
      """;
  static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** What the server said. */
  record Answer(int status, String text, java.net.http.HttpHeaders headers) {
    JsonNode json() {
      try {
        return JSON.readTree(text);
      } catch (IOException e) {
        throw new AssertionError(text, e);
      }
    }

    JsonNode ok() {
      assertThat(status).as(text).isEqualTo(200);
      return json();
    }

    void fails(int expected, String words) {
      assertThat(status).as(text).isEqualTo(expected);
      assertThat(json().path("message").asText()).contains(words);
    }
  }

  final VirtualClock clock = new VirtualClock(Instant.parse("2026-01-01T00:00:00Z"));
  Session session;
  WebConsole console;

  Tenet.Builder bank() {
    return Tenet.builder(Schema.parse(BANK)).clock(clock);
  }

  void serve() {
    serve(bank(), builder -> builder);
  }

  void serve(Tenet.Builder database, UnaryOperator<WebConsole.Builder> settings) {
    stop();
    session = database.open();
    console =
        settings.apply(WebConsole.builder(session).token(TOKEN).readOnlyToken(READ_TOKEN)).start();
  }

  @AfterEach
  void stop() {
    if (console != null) {
      console.close();
      session.close();
    }
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(console.address().resolve(path))
        .header("Authorization", "Bearer " + TOKEN);
  }

  HttpRequest.Builder request(String path, Object body) {
    return request(path)
        .POST(
            HttpRequest.BodyPublishers.ofString(
                body instanceof String text ? text : JSON.valueToTree(body).toString()));
  }

  Answer get(String path) {
    return send(request(path));
  }

  Answer post(String path, Object body) {
    return send(request(path, body));
  }

  Answer exec(String statements) {
    return post("/api/exec", Map.of("statements", statements));
  }

  Answer execOnce(String key, String statements) {
    return send(
        request("/api/exec", Map.of("statements", statements)).header("Idempotency-Key", key));
  }

  String query(String expression) {
    return post("/api/query", Map.of("expression", expression)).ok().path("value").asText();
  }

  static Answer send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Answer(response.statusCode(), response.body(), response.headers());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
