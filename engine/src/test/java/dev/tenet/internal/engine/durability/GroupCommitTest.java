package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.OutcomeUnknownException;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.StorageException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GroupCommitTest extends SessionFixture {
  private final HeldSync sync = new HeldSync();
  private Session session;

  @BeforeEach
  void openAndHoldTheDisk() {
    session = open(TICKETS, sync.settings());
    sync.hold();
  }

  @AfterEach
  void close() {
    sync.release();
    session.close();
  }

  @Test
  void writersThatArriveDuringASyncShareTheNextOne() {
    Background<Commit> first = Background.start(() -> session.write(ticket(1)));
    sync.awaitReached();
    List<Background<Commit>> others =
        LongStream.rangeClosed(2, 9)
            .mapToObj(n -> Background.start(() -> session.write(ticket(n))).waitingForDisk())
            .toList();
    sync.release();
    first.join();
    assertThat(others).map(writer -> writer.join().sequence()).isSorted().doesNotHaveDuplicates();
    assertThat(sync.syncs()).isEqualTo(2);
    assertThat(afterKill("count(Ticket)")).isEqualTo(9L);
  }

  @Test
  void anAsyncWriteReturnsAtOnceAndCompletesOnlyWhenDurable() {
    List<CompletableFuture<Commit>> futures =
        LongStream.rangeClosed(1, 50).mapToObj(n -> session.writeAsync(ticket(n))).toList();
    sync.awaitReached();
    assertThat(futures).noneMatch(CompletableFuture::isDone);
    sync.release();
    assertThat(futures).map(future -> future.join().sequence()).isSorted().doesNotHaveDuplicates();
    assertThat(sync.syncs()).isLessThanOrEqualTo(2);
    assertThat(afterKill("count(Ticket)")).isEqualTo(50L);
  }

  @Test
  void anAsyncWriteThrowsItsRefusalAtOnce() {
    assertThatThrownBy(() -> session.writeAsync(ticket(0)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Ticket.positive");
  }

  @Test
  void aContinuationMayWriteAndClose() {
    CompletableFuture<Void> done =
        session
            .writeAsync(ticket(1))
            .thenRun(
                () -> {
                  session.write(ticket(2));
                  session.close();
                });
    sync.release();
    done.join();
    assertThat(afterKill("count(Ticket)")).isEqualTo(2L);
  }

  @Test
  void closingCompletesTheWritesThatAreOnTheirWay() {
    CompletableFuture<Commit> first = session.writeAsync(ticket(1));
    sync.awaitReached();
    CompletableFuture<Commit> second = session.writeAsync(ticket(2));
    Background<Boolean> closing =
        Background.start(
                () -> {
                  session.close();
                  return true;
                })
            .waitingForDisk();
    sync.release();
    closing.join();
    assertThat(second.join().sequence()).isGreaterThan(first.join().sequence());
    assertThat(afterKill("count(Ticket)")).isEqualTo(2L);
  }

  @Test
  void neitherAReaderNorARefusalTellsOfACommitBeforeItIsDurable() {
    var unused = session.writeAsync(ticket(1));
    sync.awaitReached();
    Background<Commit> duplicate =
        Background.start(() -> session.write(ticket(1))).waitingForDisk();
    Background<Commit> dryRun = Background.start(() -> session.dryRun(ticket(2))).waitingForDisk();
    Background<Object> reader =
        Background.start(() -> query(session, "count(Ticket)")).waitingForDisk();
    sync.release();
    dryRun.join();
    assertThat(reader.join()).isEqualTo(1L);
    assertThatThrownBy(duplicate::join).hasCauseInstanceOf(RefusedException.class);
  }

  @Test
  void whenTheSyncFailsAllWhoWaitAreToldAndNoReaderHasSeenTheCommit() {
    AtomicBoolean seen = new AtomicBoolean();
    CompletableFuture<Commit> async = session.writeAsync(ticket(1));
    sync.awaitReached();
    Background<Commit> writer = Background.start(() -> session.write(ticket(2))).waitingForDisk();
    Background<Boolean> reader =
        Background.start(() -> session.read(tx -> seen.getAndSet(true))).waitingForDisk();
    sync.fail();
    assertThat(List.of(async, writer.result(), reader.result()))
        .allSatisfy(
            result ->
                assertThatThrownBy(result::join)
                    .cause()
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("Input/output error"));
    assertThatThrownBy(writer::join).hasCauseInstanceOf(OutcomeUnknownException.class);
    assertThat(seen).isFalse();
  }
}
