package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Tenet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ClosingTest extends ServerFixture {
  @Test
  void closingTurnsNewRequestsAwayAndFinishesTheOneInHand() {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    serve(
        Tenet.builder(Schema.parse(BANK + "functions: {slow: {returns: bool}}"))
            .function(
                "slow",
                arguments -> {
                  started.complete(true);
                  return released.join();
                }),
        builder -> builder);
    Executor threads = work -> new Thread(work).start();
    CompletableFuture<Answer> inHand =
        CompletableFuture.supplyAsync(
            () -> exec("if slow() { create Account(name = 'Ada') }"), threads);
    started.join();
    CompletableFuture<Void> closed = CompletableFuture.runAsync(console::close, threads);
    try {
      Stream.generate(() -> get("/"))
          .filter(answer -> answer.status() != 200)
          .findFirst()
          .orElseThrow()
          .fails(503, "shutting down");
      assertThat(closed).isNotDone();
    } finally {
      released.complete(true);
    }
    inHand.join().ok();
    closed.join();
    assertThat(session.<Object>read(tx -> tx.query("count(Account)"))).isEqualTo(1L);
  }

  @Test
  void aClosedSessionIsReportedAsDown() {
    serve();
    session.close();
    assertThat(get("/health").status()).isEqualTo(503);
    exec("").fails(503, "closed");
  }

  @Test
  void healthAnswersWhileAWriterHoldsTheLock() {
    serve();
    session.write(tx -> get("/health").ok());
  }

  @Test
  void anErrorIsAnsweredWithAReasonAndSavesNothing() {
    serve(
        Tenet.builder(Schema.parse(BANK + "functions: {linked: {returns: bool}}"))
            .function(
                "linked",
                arguments -> {
                  throw new NoClassDefFoundError("gone");
                }),
        builder -> builder);
    exec("create Account(name = 'Ada'); linked()").fails(500, "NoClassDefFoundError");
    get("/health").ok();
    assertThat(session.<Object>read(tx -> tx.query("count(Account)"))).isEqualTo(0L);
  }
}
