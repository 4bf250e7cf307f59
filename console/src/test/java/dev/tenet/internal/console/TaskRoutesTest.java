package dev.tenet.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.Schema;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.workers.Answer;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TaskRoutesTest extends ServerFixture {
  private static final String WORKER = "worker-token";
  private static final Schema MAIL =
      Schema.parse(
          """
      schema: mail
      structs: {Proof: {code: string, at: instant, cost: decimal}}
      classes:
        Letter:
          key: n
          attributes: {n: int, proof: Proof}
          rules: {post: {on: created, do: "start send(n, self)"}}
          tasks:
            send: {params: {n: int, letter: Letter}, returns: Proof, timeout: 10s, retry: {times: 1}, done: proof = result}
      """);

  @BeforeEach
  void serveMail() {
    serve(Tenet.builder(MAIL).clock(clock), builder -> builder.workerToken(WORKER));
  }

  private Answer work(String verb, Object body) {
    return send(request("/api/tasks/" + verb, body).setHeader("Authorization", "Bearer " + WORKER));
  }

  private String takeOne() {
    return work("take", "{}").ok().at("/items/0/token").asText();
  }

  private void awaitPoll() {
    while (!session.tasks().statistics().get(0).hasWorker()) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aWaitingWorkerGetsATaskExtendsItAndCompletesItOnce() {
    CompletableFuture<Answer> poll =
        CompletableFuture.supplyAsync(
            () -> work("take", Map.of("tasks", List.of("Letter.send"), "wait", 60)));
    awaitPoll();
    exec("create Letter(n = 7)").ok();
    JsonNode offer = poll.join().ok().at("/items/0");
    assertThat(offer.path("arguments").toString()).isEqualTo("{\"n\":7,\"letter\":\"Letter[7]\"}");
    String token = offer.path("token").asText();
    assertThat(work("extend", Map.of("token", token, "seconds", 30)).ok().path("deadline").asText())
        .isEqualTo("2026-01-01T00:00:30Z");
    clock.advance(Duration.ofSeconds(29));
    String body =
        "{\"token\": \""
            + token
            + "\", \"result\": {\"at\": \"2026-02-01T10:00:00Z\", \"cost\": 1.10}}";
    work("complete", body).ok();
    work("complete", body).ok();
    assertThat(query("text(Letter[7].proof.cost) + ' ' + text(Letter[7].proof.at.month)"))
        .isEqualTo("1.10 2");
    assertThat(get("/api/objects/1").ok().path("attempts").findValuesAsText("outcome"))
        .containsExactly("succeeded");
  }

  @Test
  void aWrongOrLateAnswerIsToldSoAndALateSuccessIsKept() {
    exec("create Letter(n = 1)").ok();
    work("complete", Map.of("token", takeOne(), "result", "sent"))
        .fails(422, "not of the type Proof");
    String token = takeOne();
    clock.advance(Duration.ofSeconds(10));
    work("extend", Map.of("token", token, "seconds", 5)).fails(409, "has ended");
    work("fail", Map.of("token", token, "error", "no")).fails(409, "has timed out");
    work("complete", Map.of("token", token, "result", Map.of("code", "k")))
        .fails(409, "kept among the late successes");
    JsonNode late = get("/api/late-successes").ok().at("/items/0");
    assertThat(late.path("detail").asText()).isEqualTo("{code = 'k'}");
    post("/api/late-successes/" + late.path("id") + "/dismiss", "{}").ok();
    post("/api/late-successes/" + late.path("id") + "/dismiss", "{}").fails(404, "no late success");
    assertThat(get("/metrics").text())
        .contains("tenet_tasks{state=\"failed\",task=\"Letter.send\"} 1.0");
    post("/api/failures/" + get("/api/failures").ok().at("/items/0/id") + "/retry", "{}").ok();
    work("fail", Map.of("token", takeOne(), "error", "unknown address", "permanent", true)).ok();
    assertThat(get("/api/failures").ok().at("/items/0/message").asText())
        .isEqualTo("unknown address");
  }

  @Test
  void aTaskIsNotLostOnAWorkerThatHasGone() throws IOException {
    try (Socket socket = new Socket(console.address().getHost(), console.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST /api/tasks/take HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                      + WORKER
                      + "\r\nContent-Length: 12\r\n\r\n{\"wait\": 60}")
                  .getBytes(UTF_8));
      while (Thread.getAllStackTraces().values().stream()
          .flatMap(Stream::of)
          .noneMatch(
              frame ->
                  frame.getClassName().endsWith("Openings")
                      && frame.getMethodName().equals("await"))) {
        Thread.onSpinWait();
      }
    }
    exec("create Letter(n = 1)").ok();
    assertThat(work("take", Map.of("wait", 60)).ok().at("/items/0/attempt").asInt()).isEqualTo(1);
  }

  @Test
  void theWorkerTokenCanDoNothingElseAndTheReadOnlyTokenCannotWork() {
    get("/openapi.json")
        .ok()
        .path("paths")
        .forEachEntry(
            (template, methods) -> {
              String path = template.replaceAll("\\{\\w+}", "1");
              HttpRequest.Builder request =
                  methods.has("post") ? request(path, "{}") : request(path);
              if (path.matches("/api/tasks/(take|extend|complete|fail)")) {
                send(request.setHeader("Authorization", "Bearer " + READ_TOKEN))
                    .fails(403, "only read");
              } else if (!path.equals("/health")) {
                send(request.setHeader("Authorization", "Bearer " + WORKER))
                    .fails(403, "only take and answer");
              }
            });
  }

  @Test
  void badRequestsAreExplained() {
    work("take", Map.of("tasks", List.of("send"))).fails(400, "did you mean 'Letter.send'?");
    work("take", Map.of("tasks", "Letter.send")).fails(400, "list of texts");
    work("take", Map.of("wait", 61)).fails(400, "from 0 to 60");
    work("complete", Map.of("token", "abc")).fails(400, "not the token of an attempt");
    work("extend", Map.of("token", "abc")).fails(400, "'seconds'");
    get("/api/tasks?task=Nothing").fails(400, "there is no task");
  }

  @Test
  void tasksArePagedAndTheirAnswersHaveTheFieldsThatTheDescriptionLists() {
    exec("for n in range(0, 3) { create Letter(n = n) }").ok();
    assertThat(get("/api/tasks/summary").ok().at("/items/0/hasWorker").asBoolean()).isFalse();
    JsonNode offer = work("take", "{}").ok().at("/items/0");
    work("fail", Map.of("token", offer.path("token").asText(), "error", "no")).ok();
    JsonNode page = get("/api/tasks?limit=2").ok();
    assertThat(get("/api/tasks?after=" + page.path("next")).ok().findValuesAsText("object"))
        .containsExactly("Letter[2]");
    JsonNode schemas = get("/openapi.json").ok().at("/components/schemas");
    Map.of(
            "Task",
            page.at("/items/0"),
            "Offer",
            offer,
            "TaskSummary",
            get("/api/tasks/summary").ok().at("/items/0"),
            "Attempt",
            get("/api/objects/1").ok().at("/attempts/0"),
            "Delivery",
            get("/api/messages/delivery").ok())
        .forEach(
            (name, answer) ->
                assertThat(answer.fieldNames())
                    .toIterable()
                    .as(name)
                    .containsExactlyElementsOf(
                        schemas
                            .at("/" + name + "/required")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList()));
  }
}
