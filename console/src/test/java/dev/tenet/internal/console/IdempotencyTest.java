package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdempotencyTest extends ServerFixture {
  private static final String DEPOSIT =
      "Account['Ada'].balance += 20; activate Account['Ada'].fee(); warn 'hm'; emit paid(to = [Account['Ada']], what = {on = today(), sum = 1.50})";

  @TempDir Path folder;

  @BeforeEach
  void openAnAccount() {
    restart();
    exec("create Account(name = 'Ada')").ok();
  }

  private void restart() {
    serve(bank().directory(folder), builder -> builder);
  }

  @Test
  void aRepeatedKeyGetsTheFirstAnswerAfterARestartAndAChangeOfSchema() {
    Answer first = execOnce("k", DEPOSIT);
    assertThat(first.ok().path("fired")).hasSize(1);
    Answer refused = execOnce("r", "Account['Ada'].balance -= 100");
    refused.fails(409, "overdrawn");
    exec("Account['Ada'].balance += 500").ok();
    session.apply(
        Schema.parse(BANK.replace("opened: date", "opened: date\n      note: string")), false);
    restart();
    long commits = session.statistics().commits();

    Answer again = execOnce("k", DEPOSIT);
    assertThat(again.text()).isEqualTo(first.text());
    assertThat(List.of(first, again))
        .extracting(each -> each.headers().firstValue("Idempotency-Replayed").orElseThrow())
        .containsExactly("false", "true");
    assertThat(execOnce("r", "Account['Ada'].balance -= 100"))
        .extracting(Answer::status, Answer::text)
        .containsExactly(409, refused.text());
    assertThat(execOnce("k", "delete Account").text()).isEqualTo(first.text());
    assertThat(session.statistics().commits()).isEqualTo(commits);
    assertThat(query("Account['Ada'].balance")).isEqualTo("510");
  }

  @Test
  void aQuotedKeyAndABareOneFindEachOther() {
    String longest = "x".repeat(255);
    Map.of("\"a\"", "a", "b", "\"b\"", "c\\\"", "\"c\\\\\\\"\"", '"' + longest + '"', longest)
        .forEach(
            (first, second) -> {
              assertThat(header(execOnce(first, DEPOSIT), "Replayed")).isEqualTo("false");
              assertThat(header(execOnce(second, DEPOSIT), "Replayed")).isEqualTo("true");
            });
    assertThat(header(execOnce("\"\\\"a\\\"\"", DEPOSIT), "Replayed")).isEqualTo("false");
  }

  @Test
  void aReplayForAnotherRequestIsMarked() {
    Answer first = execOnce("k", DEPOSIT);
    execOnce("r", "abort 'no'").fails(409, "no");
    restart();

    assertThat(header(execOnce("k", DEPOSIT), "Mismatch")).isEmpty();
    Answer other = execOnce("k", "delete Account");
    assertThat(other.text()).isEqualTo(first.text());
    assertThat(header(other, "Mismatch")).isEqualTo("true");
    assertThat(header(execOnce("r", "abort 'no'"), "Mismatch")).isEmpty();
    assertThat(header(execOnce("r", DEPOSIT), "Mismatch")).isEqualTo("true");
  }

  @Test
  void aServerCanRejectAKeyThatComesWithAnotherRequest() {
    serve(bank().directory(folder), builder -> builder.rejectReusedKeys());
    String body = "{\"statements\": \"warn a + b\", \"parameters\": {\"a\": 1, \"b\": 2}}";
    postOnce("/api/exec", body).ok();

    postOnce(
            "/api/exec",
            "{\"parameters\":{\"b\":2,\"\\u0061\":1},\"dryRun\":false,\"statements\":\"warn a + b\"}")
        .ok();
    postOnce("/api/exec", body.replace("2", "3")).fails(422, "another request");
    postOnce("/api/failures/1/retry", "").fails(422, "another request");
    assertThat(header(postOnce("/api/exec", body), "Replayed")).isEqualTo("true");
  }

  @Test
  void aReceiptWithoutADigestFitsAnyRequestInEitherSpelling() {
    session.writeOnce("\"old\"", tx -> tx.execute(DEPOSIT));
    serve(bank().directory(folder), builder -> builder.rejectReusedKeys());

    Answer again = execOnce("old", "delete Account");
    again.ok();
    assertThat(header(again, "Mismatch")).isEmpty();
    assertThat(query("Account['Ada'].balance")).isEqualTo("10");
  }

  private Answer postOnce(String path, String body) {
    return send(
        request(path, Map.of())
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .header("Idempotency-Key", "k"));
  }

  private static String header(Answer answer, String name) {
    return answer.headers().firstValue("Idempotency-" + name).orElse("");
  }

  @Test
  void concurrentRepeatsWriteOnce() {
    List<CompletableFuture<HttpResponse<String>>> calls =
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    HTTP.sendAsync(
                        request("/api/exec", Map.of("statements", DEPOSIT))
                            .header("Idempotency-Key", "k")
                            .build(),
                        HttpResponse.BodyHandlers.ofString()))
            .toList();
    assertThat(calls.stream().map(call -> call.join().body()).distinct()).hasSize(1);
    assertThat(query("Account['Ada'].balance")).isEqualTo("10");
  }

  @Test
  void aKeyLastsFor24Hours() {
    execOnce("k", DEPOSIT).ok();
    clock.advance(Duration.ofHours(24));
    execOnce("other", "").ok();
    execOnce("k", DEPOSIT).ok();
    assertThat(query("Account['Ada'].balance")).isEqualTo("10");
    clock.advance(Duration.ofSeconds(1));
    execOnce("k", DEPOSIT).ok();
    restart();
    execOnce("k", DEPOSIT).ok();
    assertThat(query("Account['Ada'].balance")).isEqualTo("20");
  }

  @Test
  void laterWritesDropExpiredKeysForGood() {
    Instant start = clock.instant();
    execOnce("k", DEPOSIT).ok();
    clock.advance(Duration.ofDays(2));
    execOnce("other", "").ok();
    clock.jumpTo(start);
    restart();
    execOnce("k", DEPOSIT).ok();
    assertThat(query("Account['Ada'].balance")).isEqualTo("20");
  }

  @Test
  void badTextAndTheCallersOwnExceptionLeaveTheKeyUnused() {
    execOnce("k", "nonsense(").fails(400, "error");
    assertThatThrownBy(
            () ->
                session.writeOnce(
                    "k",
                    tx -> {
                      tx.execute(DEPOSIT);
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
    send(request("/api/exec", Map.of("statements", DEPOSIT, "dryRun", true))
            .header("Idempotency-Key", "k"))
        .fails(400, "cannot go with");
    execOnce("x".repeat(256), DEPOSIT).fails(400, "1 to 255");
    execOnce("k", DEPOSIT).ok();
    assertThat(query("Account['Ada'].balance")).isEqualTo("10");
  }

  @Test
  void javaGetsAnEqualCommitOrRefusalBack() {
    Commit commit = session.writeOnce("k", tx -> tx.execute(DEPOSIT));
    assertThat(session.writeOnce("k", tx -> tx.execute(DEPOSIT))).isEqualTo(commit);
    List<RefusedException> refusals =
        Stream.of(1, 2)
            .map(
                i ->
                    catchThrowableOfType(
                        RefusedException.class,
                        () ->
                            session.writeOnce(
                                "r",
                                tx ->
                                    tx.require(
                                        "rich",
                                        "all(a.balance > "
                                            + (100 * i)
                                            + " and count(a.friends) == 0 for a in Account)",
                                        Map.of()))))
            .toList();
    assertThat(
            refusals.stream()
                .map(
                    each ->
                        List.of(
                            each.getMessage(),
                            each.rule(),
                            each.values(),
                            each.failedPart(),
                            each.causes(),
                            each.location()))
                .distinct())
        .hasSize(1);
  }
}
