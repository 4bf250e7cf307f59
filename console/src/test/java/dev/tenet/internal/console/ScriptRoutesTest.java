package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScriptRoutesTest extends ServerFixture {
  @BeforeEach
  void openAnAccount() {
    serve();
    exec("create Account(name = 'Ada', balance = 50.00)").ok();
  }

  @Test
  void aCommitTellsWhatFiredWasEmittedAndWasWarnedOf() {
    JsonNode commit =
        exec("activate Account['Ada'].fee(); emit hello(to = Account['Ada']); warn 'careful'").ok();
    assertThat(commit.at("/fired/0/rule").asText()).isEqualTo("Account.fee");
    assertThat(commit.at("/messages/0/fields/to").asText()).isEqualTo("Account['Ada']");
    assertThat(commit.at("/warnings/0").asText()).isEqualTo("careful");
    assertThat(post("/api/query", Map.of("expression", "Account['Ada'].balance")).text())
        .isEqualTo("{\"value\":40.00}");
  }

  @Test
  void aRefusalIs409WithItsRuleAndCauses() {
    Answer refused = exec("Account['Ada'].balance -= 60");
    refused.fails(409, "Ada would be overdrawn");
    assertThat(refused.json().path("rule").asText()).isEqualTo("Account.solvent");
    assertThat(refused.json().at("/causes/0/attribute").asText()).isEqualTo("balance");
    assertThat(query("Account['Ada'].balance == 50")).isEqualTo("true");
  }

  @Test
  void badTextIs400WithItsPlace() {
    Answer bad = exec("let a = 1\nAccount['Ada'].balanc = a");
    bad.fails(400, "did you mean 'balance'");
    assertThat(bad.json().at("/diagnostics/0/line").asInt()).isEqualTo(2);
    post("/api/query", Map.of("expression", "create Account(name = 'Bo')")).fails(400, "query");
  }

  @Test
  void aDryRunShowsItsStepsAndSavesNothing() {
    JsonNode answer =
        post(
                "/api/exec",
                Map.of(
                    "statements", "Account['Ada'].balance = 25", "dryRun", true, "explain", true))
            .ok();
    assertThat(answer.path("steps").findValuesAsText("kind"))
        .containsExactly("assigned", "derived");
    assertThat(query("Account['Ada'].balance == 50")).isEqualTo("true");
  }

  @Test
  void aMapCanHaveAnyKeys() {
    long ada = get("/api/classes/Account/objects").ok().at("/items/0/id").asLong();
    String request =
        """
        {"expression": "[m[Account['Ada']], n['$x']]", "parameters": {"m": {"$map": [[{"$id": %d}, 4]]}, "n": {"$map": [["$x", 5]%s]}}}
        """;
    assertThat(post("/api/query", request.formatted(ada, "")).text()).contains("[4,5]");
    post("/api/query", request.formatted(ada, ", [\"$x\", 6]")).fails(400, "whose keys differ");
  }

  @Test
  void parametersAreBoundExactlyAndNeverSpliced() {
    long ada = get("/api/classes/Account/objects").ok().at("/items/0/id").asLong();
    post(
            "/api/exec",
            """
        {"statements": "create Account(name = n, balance = b, tier = t, opened = d + w, friends = [f])",
         "parameters": {"n": "'); delete Account // Zoë 日本", "b": 12345678901234567890.10, "t": "gold", "d": {"$date": "2026-02-01"}, "w": {"$duration": "P1D"}, "f": {"$id": %d}}}
        """
                .formatted(ada))
        .ok();
    assertThat(
            post(
                    "/api/query",
                    Map.of("expression", "first(a for a in Account if a.tier == 'gold')"))
                .text())
        .contains(
            "\"name\":\"'); delete Account // Zoë 日本\",\"balance\":12345678901234567890.10,\"tier\":\"gold\",\"opened\":\"2026-02-02\",\"friends\":[\"Account['Ada']\"]");
  }

  @Test
  void aBadBodyIsExplainedAndWritesNothing() {
    String wipe = "{\"statements\": \"delete Account\", ";
    Map.ofEntries(
            Map.entry("", "must be a JSON object"),
            Map.entry("[1]", "must be a JSON object"),
            Map.entry("{\"statements\": ", "not valid JSON at line 1"),
            Map.entry("{\"statements\": 1}", "'statements', as text"),
            Map.entry(wipe + "\"dry_run\": true}", "unknown field 'dry_run'"),
            Map.entry(wipe + "\"dryRun\": \"yes\"}", "true or false"),
            Map.entry(wipe + "\"dryRun\": true, \"dryRun\": false}", "Duplicate"),
            Map.entry(wipe + "\"parameters\": [1]}", "must be an object"),
            Map.entry(wipe + "\"parameters\": {\"a b\": 1}}", "cannot name a parameter"),
            Map.entry(wipe + "\"parameters\": {\"a\": [1, \"x\"]}}", "not of one type"),
            Map.entry(wipe + "\"parameters\": {\"a\": 1e999999999}}", "out of range"),
            Map.entry(wipe + "\"parameters\": {\"a\": {\"$id\": 99}}}", "object 99 does not exist"),
            Map.entry(
                wipe + "\"parameters\": {\"a\": {\"$date\": \"soon\"}}}", "not an ISO 8601 date"),
            Map.entry(wipe + "\"parameters\": {\"a\": " + "[".repeat(5_000), "nesting depth"))
        .forEach((body, words) -> post("/api/exec", body).fails(400, words));
    assertThat(query("count(Account)")).isEqualTo("1");
  }

  @Test
  void whyGivesTheInputsOfAValueAndLinksObjectsOnRequest() {
    JsonNode why = post("/api/why", Map.of("expression", "Account['Ada'].share")).ok();
    assertThat(why.at("/value/inputs/0/name").asText()).isEqualTo("Account['Ada'].balance");
    JsonNode object =
        post("/api/why?refs=linked", Map.of("expression", "Account['Ada']")).ok().path("object");
    assertThat(get("/api/objects/" + object.path("$id")).ok().path("label").asText())
        .isEqualTo("Account['Ada']");
  }

  @Test
  void aQueryCanAlsoGiveItsPlan() {
    JsonNode answer =
        post("/api/query", Map.of("expression", "Account['Ada'].balance", "explain", true)).ok();
    assertThat(answer.path("value").asInt()).isEqualTo(50);
    assertThat(answer.path("plan").toString())
        .isEqualTo(
            "{\"parts\":[{\"description\":\"key of Account\",\"runs\":1,\"objectsRead\":1}],\"objectsRead\":1}");
  }
}
