package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.Schema;
import dev.tenet.Tenet;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LongRoutesTest extends ServerFixture {
  private static final String LIST = "/api/long-transactions";
  private static final String NAME = "a/b <c>";

  @BeforeEach
  void serveShelves() {
    Schema schema =
        Schema.parse(
            """
      schema: shelves
      classes:
        Shelf:
          attributes: {width: int, boards: {type: int, default: 0}}
          constraints: {whole: {check: boards % 2 == 0, mode: final}}
          design: {width: {ask: Width?}}
          methods: {add: {params: {n: int}, do: boards += n; undo self.add(-n)}}
      """);
    serve(Tenet.builder(schema).clock(clock), builder -> builder);
    exec("create Shelf()").ok();
    post(
            "/api/exec",
            Map.of(
                "statements",
                "first(Shelf).add(1); solve first(Shelf)",
                "in",
                NAME,
                "deadline",
                "2d"))
        .ok();
  }

  @Test
  void itIsListedAnsweredAndFinished() {
    JsonNode open = get(LIST).ok().at("/items/0");
    assertThat(open.path("deadline").asText()).isEqualTo("2026-01-03T00:00:00Z");
    assertThat(open.at("/checks/0/rule").asText()).isEqualTo("Shelf.whole");
    assertThat(
            get("/openapi.json")
                .ok()
                .at("/components/schemas/LongTransaction/required")
                .valueStream()
                .map(JsonNode::asText))
        .containsExactlyInAnyOrderElementsOf(open.propertyStream().map(Map.Entry::getKey).toList());
    assertThat(
            post("/api/why", Map.of("expression", "first(Shelf)"))
                .ok()
                .at("/longTransactions/0/name")
                .asText())
        .isEqualTo(NAME);

    post(LIST + "/finish", Map.of("name", NAME)).fails(409, "still waits for an answer");
    post(
            LIST + "/answer",
            Map.of("name", NAME, "question", open.at("/questions/0/id"), "answer", 80))
        .ok();
    post(LIST + "/finish", Map.of("name", NAME)).fails(409, "boards % 2 == 0");
    exec("first(Shelf).add(1)").ok();
    post(LIST + "/finish", Map.of("name", NAME)).ok();
    assertThat(get(LIST).ok().path("items")).isEmpty();
    assertThat(query("first(Shelf).width")).isEqualTo("80");
  }

  @Test
  void aRepeatedCancelWithOneKeyIsAnsweredAgain() {
    for (int i = 0; i < 2; i++) {
      send(request(LIST + "/cancel", Map.of("name", NAME)).header("Idempotency-Key", "k")).ok();
    }
    assertThat(query("first(Shelf).boards")).isEqualTo("0");
    post(LIST + "/cancel", Map.of("name", NAME)).fails(409, "there is no open long transaction");
  }

  @Test
  void badRequestsAreExplained() {
    post("/api/exec", Map.of("statements", "", "deadline", "2d")).fails(400, "goes with 'in'");
    post("/api/exec", Map.of("statements", "", "in", "x", "deadline", "soon")).fails(400, "soon");
    post("/api/exec", Map.of("statements", "", "in", " ")).fails(400, "1 to 255 characters");
    post(LIST + "/answer", Map.of("name", NAME)).fails(400, "'question'");
    assertThat(
            send(request(LIST + "/cancel", Map.of("name", NAME))
                    .setHeader("Authorization", "Bearer " + READ_TOKEN))
                .status())
        .isEqualTo(403);
    assertThat(get(LIST + "?name=x").ok().path("items")).isEmpty();
  }
}
