package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Commit;
import dev.tenet.Session;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ListenerTest extends SessionFixture {
  private final List<Long> heard = new CopyOnWriteArrayList<>();
  private Session session;

  @Test
  void aSlowListenerHearsAsyncWritesInOrderAndCostsFewThreads() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    session =
        tickets()
            .onCommit(
                commit -> {
                  heard.add(commit.sequence());
                  if (Thread.currentThread().getName().equals("tenet-sync")) {
                    released.join();
                  }
                })
            .open();
    long before = syncThreads();
    var futures =
        LongStream.rangeClosed(1, 500).mapToObj(n -> session.writeAsync(ticket(n))).toList();
    assertThat(syncThreads() - before).isEqualTo(1);
    released.complete(null);
    for (CompletableFuture<Commit> future : futures) {
      long sequence = future.join().sequence();
      assertThat(heard).contains(sequence);
    }
    session.close();
    assertThat(heard).hasSize(501).isSorted();
  }

  @Test
  void continuationsThatBlockTakeABoundedNumberOfThreadsAndMayWaitForWritesOfTheirOwn() {
    HeldSync sync = new HeldSync();
    session = open(TICKETS, sync.settings());
    long before = syncThreads();
    Semaphore started = new Semaphore(0);
    CompletableFuture<Void> released = new CompletableFuture<>();
    sync.hold();
    var futures =
        LongStream.rangeClosed(1, 200)
            .mapToObj(
                n ->
                    session
                        .writeAsync(ticket(n))
                        .thenRun(
                            () -> {
                              started.release();
                              released.join();
                              session.writeAsync(ticket(n + 200)).join();
                            }))
            .toList();
    sync.release();
    started.acquireUninterruptibly(64);
    assertThat(syncThreads() - before).isEqualTo(64);
    released.complete(null);
    futures.forEach(CompletableFuture::join);
    assertThat(query(session, "count(Ticket)")).isEqualTo(400L);
    session.close();
  }

  @Test
  void writersOnManyThreadsAreHeardInOrderAndBeforeTheyReturn() {
    session = tickets().onCommit(commit -> heard.add(commit.sequence())).open();
    var writers =
        LongStream.range(0, 8)
            .mapToObj(
                writer ->
                    Background.start(
                        () ->
                            LongStream.rangeClosed(1, 50)
                                .allMatch(
                                    n ->
                                        heard.contains(
                                            session.write(ticket(writer * 50 + n)).sequence()))))
            .toList();
    assertThat(writers).allMatch(Background::join);
    session.close();
    assertThat(heard).hasSize(401).isSorted();
  }

  @Test
  void aListenersOwnWriteIsHeardWhenTheListenerHasReturned() {
    session =
        tickets()
            .onCommit(
                commit -> {
                  if (commit.sequence() == 2) {
                    session.writeAsync(ticket(2)).join();
                  }
                  heard.add(commit.sequence());
                })
            .open();
    session.write(ticket(1));
    assertThat(heard).containsExactly(1L, 2L, 3L);
    session.close();
  }

  private static long syncThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("tenet-sync"))
        .count();
  }
}
