package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class MessageRoutesTest extends ServerFixture {
  @BeforeEach
  void emitThree() {
    serve();
    exec("for i in range(1, 4) { emit tick(n = i, text = 'two\\nlines') }").ok();
  }

  @Test
  void aStreamGivesWhatWaitsAndThenWhatIsCommittedLater() throws Exception {
    try (Stream<String> lines = open(request("/api/messages/stream"))) {
      Iterator<String> events = lines.filter(line -> line.startsWith("data: ")).iterator();
      assertThat(List.of(events.next(), events.next(), events.next()))
          .last()
          .asString()
          .endsWith("\"fields\":{\"n\":3,\"text\":\"two\\nlines\"}}");
      exec("emit undone(); abort 'no'").fails(409, "no");
      session.write(tx -> tx.execute("emit later()"));
      assertThat(events.next()).contains("\"name\":\"later\"");
    }
  }

  @Test
  void aStreamResumesAfterAnIdAndLeavesOutWhatIsAcknowledged() throws Exception {
    assertThat(firstId(request("/api/messages/stream?after=1"))).isEqualTo("id: 2");
    assertThat(firstId(request("/api/messages/stream?after=1").header("Last-Event-ID", "2")))
        .isEqualTo("id: 3");
    assertThat(
            post("/api/messages/ack", Map.of("ids", List.of(1, 1, 3, 99)))
                .ok()
                .path("acknowledged")
                .asInt())
        .isEqualTo(2);
    assertThat(
            post("/api/messages/ack", Map.of("ids", List.of(1))).ok().path("acknowledged").asInt())
        .isZero();
    assertThat(firstId(request("/api/messages/stream"))).isEqualTo("id: 2");
    assertThat(get("/api/messages").ok().findValuesAsText("id")).containsExactly("2");
  }

  @Test
  void closingEndsAnOpenStream() throws Exception {
    try (Stream<String> lines = open(request("/api/messages/stream?after=3"))) {
      console.close();
      assertThat(lines).noneMatch(line -> line.startsWith("data"));
    }
  }

  private static String firstId(HttpRequest.Builder request) throws Exception {
    try (Stream<String> lines = open(request)) {
      return lines.filter(line -> line.startsWith("id: ")).findFirst().orElseThrow();
    }
  }

  private static Stream<String> open(HttpRequest.Builder request) throws Exception {
    HttpResponse<Stream<String>> response =
        HTTP.send(request.build(), HttpResponse.BodyHandlers.ofLines());
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/event-stream");
    return response.body();
  }

  @Test
  void aMessageThatHoldsUpItsHandlerIsShownAndSetAside() {
    serve(
        bank()
            .onMessage(
                "bad",
                message -> {
                  throw new IllegalStateException("no route");
                }),
        builder -> builder);
    exec("emit bad()").ok();
    session.settle();
    assertThat(get("/api/messages/delivery").ok().at("/stall/error").asText()).contains("no route");
    assertThat(get("/metrics").text())
        .containsPattern("tenet_delivery_stall_failures [1-9]")
        .containsPattern("tenet_delivery_failures_total [1-9]");
    assertThat(post("/api/messages/1/set-aside", "{}").ok().path("stall").isNull()).isTrue();
    assertThat(get("/api/messages/aside").ok().findValuesAsText("name")).containsExactly("bad");
    assertThat(post("/api/messages/1/put-back", "{}").ok().path("setAside").asInt()).isZero();
    post("/api/messages/9/set-aside", "{}").fails(404, "no undelivered message 9");
  }
}
