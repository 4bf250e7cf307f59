package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.OnDisk;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessageTest extends SessionFixture {
  private final List<Message> received = new CopyOnWriteArrayList<>();

  @Test
  void messagesFromManyThreadsArriveOnceInTheOrderOfTheirCommits() {
    List<Commit> commits = new CopyOnWriteArrayList<>();
    try (Session session = tickets().onMessage(received::add).open()) {
      IntStream.range(0, 4)
          .mapToObj(
              thread ->
                  Background.start(
                      () -> {
                        for (int i = 0; i < 25; i++) {
                          commits.add(session.write(script("emit one(); emit two()")));
                        }
                        return thread;
                      }))
          .toList()
          .forEach(Background::join);
      session.settle();
      assertThat(session.messages()).isEmpty();
    }
    assertThat(received)
        .hasSize(200)
        .isEqualTo(
            commits.stream()
                .sorted(Comparator.comparingLong(Commit::sequence))
                .flatMap(commit -> commit.messages().stream())
                .toList());
    assertThat(received).map(Message::id).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aRefusalAndADryRunSendNothing() {
    try (Session session = tickets().onMessage(received::add).open()) {
      assertThatThrownBy(() -> session.write(script("emit no(); create Ticket(number = 0)")))
          .isInstanceOf(RefusedException.class);
      session.dryRun(script("emit no()"));
      session.write(script("attempt { emit no(); abort 'undo' }; emit yes()"));
    }
    assertThat(received).map(Message::name).containsExactly("yes");
  }

  @Test
  void aMessageIsHandedOverOnlyOnceItsCommitIsDurable() {
    HeldSync sync = new HeldSync();
    AtomicReference<Thread> delivering = new AtomicReference<>();
    Consumer<Message> handler =
        message -> {
          delivering.set(Thread.currentThread());
          received.add(message);
        };
    try (Session session = OnDisk.open(TICKETS, db(), clock, sync.settings(), List.of(handler))) {
      session.write(script("emit first()"));
      session.settle();
      assertThat(session.messages()).isEmpty();
      sync.hold();
      Background<Commit> earlier = Background.start(() -> session.write(ticket(1)));
      sync.awaitReached();
      var unused = session.writeAsync(script("emit second()"));
      Background.until(() -> received.size() > 1 || Background.awaitsDisk(delivering.get()));
      int whileHeld = received.size();
      sync.release();
      earlier.join();
      assertThat(whileHeld).isOne();
    }
    assertThat(received).hasSize(2);
  }

  @Test
  void aHandlerThatThrowsGetsTheSameMessageAgainAndLaterOnesWait() {
    Consumer<Message> shaky =
        message -> {
          received.add(message);
          switch (received.size()) {
            case 1 -> throw new IllegalStateException("down");
            case 2 -> {
              Thread.currentThread().interrupt();
              throw new AssertionError("worse");
            }
            default -> {}
          }
        };
    try (Session session = tickets().onMessage(shaky).open()) {
      List<Message> sent = session.write(script("emit a(); emit b()")).messages();
      Background.until(() -> session.messages().isEmpty());
      assertThat(received).containsExactly(sent.get(0), sent.get(0), sent.get(0), sent.get(1));
    }
  }

  @Test
  void whatNoHandlerTookComesAgainAfterAReopenWithTheSameId() {
    List<Message> sent;
    try (Session session = tickets().onMessage(MessageTest::refuse).open()) {
      sent = session.write(script("emit a(number = 1); emit b()")).messages();
      session.settle();
      assertThat(session.messages()).isEqualTo(sent);
    }
    tickets().onMessage(received::add).open().close();
    assertThat(received).isEqualTo(sent);
    try (Session session = tickets().onMessage(received::add).open()) {
      session.write(script("emit c()"));
    }
    assertThat(received).hasSize(3).map(Message::id).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void acknowledgingAMessageThatAlwaysFailsLetsTheOthersThrough() {
    try (Session session =
        tickets()
            .onMessage("poison", MessageTest::refuse)
            .onMessage("good", received::add)
            .open()) {
      List<Message> sent =
          session.write(script("emit poison(); emit good(); emit unwanted()")).messages();
      session.settle();
      assertThat(received).isEmpty();
      session.acknowledge(sent.subList(0, 1));
      Background.until(() -> session.messages().equals(sent.subList(2, 3)));
      assertThat(received).containsExactly(sent.get(1));
    }
  }

  @Test
  void aSlowHandlerHoldsUpNeitherWritersNorReaders() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    try (Session session =
        tickets()
            .onMessage(
                message -> {
                  received.add(message);
                  released.join();
                })
            .open()) {
      session.write(script("emit a(); emit b()"));
      Background.until(() -> !received.isEmpty());
      session.write(ticket(1));
      assertThat(session.messages()).hasSize(2);
      released.complete(null);
    }
    assertThat(received).hasSize(2);
  }

  @Test
  void aHandlerMayWriteSettleAndClose() {
    AtomicReference<Session> own = new AtomicReference<>();
    own.set(
        tickets()
            .onMessage(
                message -> {
                  own.get().write(ticket(7));
                  own.get().settle();
                  own.get().close();
                  received.add(message);
                })
            .open());
    var unused = own.get().writeAsync(script("emit a()"));
    Background.until(() -> !received.isEmpty());
    try (Session session = tickets().open()) {
      assertThat(query(session, "Ticket.number")).isEqualTo(List.of(7L));
    }
  }

  @Test
  void anIdleSessionRecordsItsDeliveriesOnDisk() {
    HeldSync sync = new HeldSync();
    sync.release();
    try (Session session =
        OnDisk.open(TICKETS, db(), clock, sync.settings(), List.of(message -> sync.hold()))) {
      session.write(script("emit a()"));
      sync.awaitReached();
      try (Session copy = Tenet.open(Trees.copy(db(), folder.resolve("copy")))) {
        assertThat(copy.messages()).isEmpty();
      }
    }
  }

  private static void refuse(Message message) {
    throw new IllegalStateException("cannot take " + message);
  }
}
