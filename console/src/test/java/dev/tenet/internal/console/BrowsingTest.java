package dev.tenet.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.Schema;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BrowsingTest extends ServerFixture {
  @BeforeEach
  void openAccounts() {
    serve(bank(), builder -> builder.movableClock(clock::advance));
    exec("for i in range(0, 30) { create Account(name = 'a' + text(i), balance = i) }").ok();
  }

  @Test
  void filteredPagesGiveEachObjectOnceEvenIfTheLastOneSeenIsDeleted() {
    String path =
        "/api/classes/Account/objects?limit=5&where="
            + URLEncoder.encode("balance % 3 == 0 and tier == 'plain'", UTF_8);
    JsonNode first = get(path).ok();
    exec("delete Account['a12']").ok();
    JsonNode second = get(path + "&after=" + first.path("next")).ok();
    assertThat(first.findValuesAsText("name")).containsExactly("a0", "a3", "a6", "a9", "a12");
    assertThat(second.findValuesAsText("name")).containsExactly("a15", "a18", "a21", "a24", "a27");
    assertThat(second.path("next").isNull()).isTrue();
  }

  @Test
  void badRequestsForPagesSayWhatIsWrong() {
    get("/api/classes/Acount/objects").fails(404, "no class 'Acount'");
    get("/api/classes/Account/objects?where=balance").fails(400, "bool");
    get("/api/classes/Account/objects?where=create+Account(name='x')+!=+null").fails(400, "query");
    get("/api/classes/Account/objects?limit=1001").fails(400, "from 1 to 1000");
    get("/api/activations?after=soon").fails(400, "not a cursor");
    get("/api/objects/x").fails(400, "whole number");
    get("/api/objects/999").fails(404, "no object 999");
  }

  @Test
  void anObjectShowsItsTriggersHistoryCutCollectionsAndUnreadableValues() {
    exec("Account['a0'].friends = Account; activate Account['a0'].chase()").ok();
    JsonNode object =
        get("/api/objects/"
                + get("/api/classes/Account/objects").ok().at("/items/0/id")
                + "?limit=4")
            .ok();
    assertThat(object.at("/values/friends")).hasSize(4);
    assertThat(object.at("/sizes/friends").asInt()).isEqualTo(30);
    assertThat(object.at("/errors/share").asText()).contains("zero");
    assertThat(object.at("/waiting/0/deadline").asText()).isEqualTo("2026-01-03T00:00:00Z");
    assertThat(object.at("/history/0/change/kind").asText()).isEqualTo("added");
  }

  @Test
  void deadlinesAreListedInDueOrderAndPassWhenTheClockIsMoved() {
    exec("activate Account['a2'].chase()").ok();
    post("/api/clock", Map.of("advance", "P1D")).ok();
    exec("activate Account['a1'].chase()").ok();
    JsonNode first = get("/api/activations?limit=1").ok();
    assertThat(first.findValuesAsText("object")).containsExactly("Account['a2']");
    assertThat(
            get("/api/activations?after=" + first.path("next").asText())
                .ok()
                .findValuesAsText("object"))
        .containsExactly("Account['a1']");
    assertThat(post("/api/clock", Map.of("advance", "P1D")).ok().path("messages").asInt())
        .isEqualTo(1);
    post("/api/clock", Map.of("advance", "-P1D")).fails(400, "only forward");
  }

  @Test
  void failuresAreRetriedAndDiscarded() {
    exec("activate Account['a1'].fee(); activate Account['a2'].fee()").ok();
    List<String> ids = get("/api/failures").ok().findValuesAsText("id");
    exec("Account['a1'].balance = 15; Account['a2'].balance = 15").ok();
    post("/api/failures/" + ids.get(0) + "/retry", "").ok();
    post("/api/failures/" + ids.get(1) + "/discard", "").ok();
    assertThat(
            query(
                "[Account['a1'].balance, Account['a2'].balance, count(failures())] == [5, 15, 0]"))
        .isEqualTo("true");
    post("/api/failures/" + ids.get(0) + "/retry", "").fails(404, "no failure");
  }

  @Test
  void aMisspelledParameterOfTheUrlIsRefusedAndWritesNothing() {
    get("/api/classes/Account/objects?wher=false").fails(400, "unknown parameter 'wher'");
    get("/api/objects/1?refs=links").fails(400, "'linked'");
    post("/api/exec?dryRun=true", Map.of("statements", "delete Account")).fails(400, "'dryRun'");
    assertThat(query("count(Account)")).isEqualTo("30");
  }

  @Test
  void theCatalogGivesTheStatusesNowInForce() {
    exec("suspend Account.fee").ok();
    assertThat(
            get("/api/rules")
                .ok()
                .path("items")
                .valueStream()
                .map(rule -> rule.path("name").asText() + " " + rule.path("status").asText()))
        .containsExactlyInAnyOrder(
            "Account.solvent enforced", "Account.fee suspended", "Account.chase enforced");
  }

  @Test
  void theCatalogFollowsAChangeOfSchema() {
    assertThat(get("/api/classes").ok().at("/items/0/count").asInt()).isEqualTo(30);
    session.apply(Schema.parse(BANK.replace("solvent:", "covered:")), false);
    assertThat(get("/api/rules").ok().findValuesAsText("name"))
        .containsExactlyInAnyOrder("Account.covered", "Account.fee", "Account.chase");
  }

  @Test
  void metricsCountCommitsRefusalsFiringsLatenessAndTheBacklog() {
    long before = session.statistics().commits();
    exec("activate Account['a1'].chase()").ok();
    exec("Account['a1'].balance = -1").fails(409, "overdrawn");
    post("/api/exec", Map.of("statements", "Account['a1'].balance = -1", "dryRun", true))
        .fails(409, "overdrawn");
    clock.jumpTo(Instant.parse("2026-01-03T00:01:30Z"));
    session.settle();
    assertThat(get("/metrics").text().lines())
        .contains(
            "tenet_commits_total " + (before + 3.0),
            "tenet_refusals_total{rule=\"Account.solvent\"} 1.0",
            "tenet_firings_total{kind=\"timed_out\",rule=\"Account.chase\"} 1.0",
            "tenet_timer_lateness_seconds_count 1",
            "tenet_timer_lateness_seconds_sum 90.0",
            "tenet_timer_last_lateness_seconds 90.0",
            "tenet_backlog{kind=\"messages\"} 1.0");
  }

  @Test
  void objectsAreSortedByAColumnWithNullLastAndPagedOn() {
    serve();
    exec("create Account(name = 'a', balance = 10, tier = 'gold'); create Account(name = 'b'); create Account(name = 'c', balance = 9.5); create Account(name = 'd', balance = 10.0)")
        .ok();
    Function<String, String> names =
        options ->
            String.join(
                "",
                get("/api/classes/Account/objects?" + options)
                    .ok()
                    .path("items")
                    .findValuesAsText("name"));
    assertThat(
            Stream.of(
                    "sort=balance",
                    "sort=-balance",
                    "sort=-share",
                    "sort=tier",
                    "sort=-name&where=balance%3E0",
                    "sort=balance&limit=3&after=2")
                .map(names))
        .containsExactly("bcad", "adcb", "cadb", "bcda", "dca", "ad");
    assertThat(
            get("/api/classes/Account/objects?sort=name&limit=1&after=1").ok().path("next").asInt())
        .isEqualTo(2);
    get("/api/classes/Account/objects?sort=size").fails(400, "cannot sort by 'size'");
  }

  @Test
  void theVersionsThatWereAppliedAreListed() {
    assertThat(get("/api/versions").ok()).hasToString("{\"version\":0,\"items\":[]}");
    session.as("ada").apply(Schema.parse("version: 1\n" + BANK), false);

    JsonNode versions = get("/api/versions").ok();

    assertThat(versions.path("version").asLong()).isEqualTo(1);
    assertThat(versions.findValuesAsText("user")).containsExactly("ada");
  }
}
