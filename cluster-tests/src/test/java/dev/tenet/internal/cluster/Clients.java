package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Sends keyed transfers and reads to random servers, and notes what it is told. */
final class Clients {
  final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  final Map<String, Long> counts = new ConcurrentSkipListMap<>();

  private final List<ServeProcess> servers;
  private final List<CompletableFuture<Integer>> threads;
  private final AtomicBoolean over = new AtomicBoolean();

  Clients(List<ServeProcess> servers, long seed) {
    this.servers = servers;
    threads =
        IntStream.range(0, 8)
            .mapToObj(
                client ->
                    ClusterFixture.inBackground(
                        () -> work(client, new Random(seed * 100 + client))))
            .toList();
  }

  private int work(int client, Random random) {
    for (int i = 0; !over.get(); i++) {
      if (client < 6) {
        transfer(client + "-" + i, random);
      }
      read(random);
      // Leaves the two cores of a small machine some time for the server that is starting.
      LockSupport.parkNanos(20_000_000);
    }
    return client;
  }

  /** Repeats the request until some server commits or refuses it. */
  private void transfer(String ref, Random random) {
    String statements = Bank.transfer(ref, random, (100 + random.nextInt(2_000)) + "ms");
    boolean mayHaveCommitted = false;
    while (true) {
      ServeProcess.Answer answer =
          servers.get(random.nextInt(servers.size())).exec(ref, statements);
      counts.merge(
          "writes answered " + answer.status() + (answer.replayed() ? ", replayed" : ""),
          1L,
          Long::sum);
      assertThat(
              answer.status() == 500 && answer.body().has("outcomeUnknown") ? 0 : answer.status())
          .as("%s", answer)
          .isIn(0, 200, 409, 503);
      if (answer.status() == 200) {
        assertThat(answer.replayed() && !mayHaveCommitted)
            .as("%s was saved by a request that said it was not", ref)
            .isFalse();
        acknowledged.add(ref);
      }
      if (answer.status() == 200 || answer.status() == 409) {
        return;
      }
      mayHaveCommitted |= answer.status() != 503;
      LockSupport.parkNanos(20_000_000);
    }
  }

  private void read(Random random) {
    int before = acknowledged.size();
    ServeProcess.Answer answer =
        servers
            .get(random.nextInt(servers.size()))
            .query("[count(Transfer), sum(Account.balance), min(Account.balance)]");
    counts.merge("reads answered " + answer.status(), 1L, Long::sum);
    assertThat(answer.status()).as("%s", answer).isIn(0, 200, 503);
    if (answer.status() == 200) {
      JsonNode figures = answer.body().get("value");
      assertThat(figures.get(0).asInt())
          .as("the transfers that a read sees")
          .isGreaterThanOrEqualTo(before);
      assertThat(figures.get(1).asInt()).isEqualTo(300);
      assertThat(figures.get(2).asInt()).isNotNegative();
    }
  }

  /** Throws what a client has found wrong. */
  void check() {
    threads.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
  }

  void finish() {
    over.set(true);
    threads.forEach(thread -> thread.orTimeout(2, TimeUnit.MINUTES).join());
  }
}
