package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Takes a minute with {@code -Dtenet.long=true}. */
@Timeout(600)
class LoadTest extends ServerFixture {
  private static final int CLIENTS = 32;
  private static final int ACCOUNTS = 8;
  private static final int FEWEST_ROUNDS = 15;
  private static final Duration LENGTH =
      Duration.ofSeconds(Boolean.getBoolean("tenet.long") ? 60 : 0);
  private static final String SOUND =
      "sum(Account.balance) == 800 and all(a.balance >= 0 for a in Account)";

  private final AtomicLongArray moved = new AtomicLongArray(ACCOUNTS);
  private final Set<String> committed = ConcurrentHashMap.newKeySet();
  private final AtomicLong refused = new AtomicLong();

  @Test
  void thirtyTwoClientsLoseNothingAndBreakNoConstraint(@TempDir Path folder) throws Exception {
    serve(bank().directory(folder), builder -> builder);
    exec("for i in range(0, 8) { create Account(name = text(i), balance = 100) }").ok();
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS + 1);
    try (Stream<String> stream =
        HTTP.send(request("/api/messages/stream").build(), HttpResponse.BodyHandlers.ofLines())
            .body()) {
      Future<List<String>> streamed =
          threads.submit(
              () ->
                  stream
                      .filter(line -> line.startsWith("data: "))
                      .takeWhile(line -> !line.contains("\"end\""))
                      .map(line -> line.replaceAll(".*\"key\":\"([^\"]*)\".*", "$1"))
                      .toList());
      long end = System.nanoTime() + LENGTH.toNanos();
      for (Future<Object> client :
          threads.invokeAll(
              IntStream.range(0, CLIENTS)
                  .<Callable<Object>>mapToObj(seed -> Executors.callable(() -> transfer(seed, end)))
                  .toList())) {
        client.get();
      }
      exec("emit end()").ok();
      assertThat(streamed.get().stream().sorted().toList())
          .isEqualTo(committed.stream().sorted().toList());
    } finally {
      threads.shutdownNow();
    }
    System.out.println(committed.size() + " transfers committed, " + refused + " refused.");
    assertThat(committed).isNotEmpty();
    assertThat(refused).hasPositiveValue();

    serve(bank().directory(folder), builder -> builder);
    for (int i = 0; i < ACCOUNTS; i++) {
      assertThat(query("Account['" + i + "'].balance"))
          .isEqualTo(String.valueOf(100 + moved.get(i)));
    }
    assertThat(session.statistics().messages()).isEqualTo(committed.size() + 1L);
    assertThat(session.verify()).isEmpty();
  }

  private void transfer(int seed, long end) {
    Random random = new Random(seed);
    for (int round = 0; round < FEWEST_ROUNDS || end - System.nanoTime() > 0; round++) {
      int from = random.nextInt(ACCOUNTS);
      int to = random.nextInt(ACCOUNTS);
      int amount = 1 + random.nextInt(120);
      String key = seed + "-" + round;
      HttpRequest.Builder transfer =
          request(
                  "/api/exec",
                  Map.of(
                      "statements",
                      "Account[a].balance -= n; Account[b].balance += n; emit moved(key = k)",
                      "parameters",
                      Map.of(
                          "a",
                          String.valueOf(from),
                          "b",
                          String.valueOf(to),
                          "n",
                          amount,
                          "k",
                          key)))
              .header("Idempotency-Key", key);
      Answer answer = send(transfer);
      if (answer.status() == 200) {
        moved.addAndGet(from, -amount);
        moved.addAndGet(to, amount);
        committed.add(key);
      } else {
        answer.fails(409, "overdrawn");
        refused.incrementAndGet();
      }
      if (round % 5 == 0) {
        assertThat(send(transfer).text()).isEqualTo(answer.text());
        assertThat(query(SOUND)).isEqualTo("true");
      }
    }
  }
}
