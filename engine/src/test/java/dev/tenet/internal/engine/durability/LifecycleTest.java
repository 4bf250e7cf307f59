package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LifecycleTest extends SessionFixture {
  @Test
  void aDirectoryIsLockedFromOpenToCloseUnderAnyName() throws IOException {
    try (Session session = tickets().open()) {
      Path link = Files.createSymbolicLink(folder.resolve("link"), db());
      for (Path name : List.of(db(), link, db().resolve("../db"))) {
        assertThatThrownBy(() -> Tenet.builder(name).readOnly().open())
            .isInstanceOf(StorageException.class)
            .hasMessageContaining("already open in this process");
      }
      session.write(ticket(1));
    }
    try (Session session = Tenet.open(db())) {
      assertThat(query(session, "count(Ticket)")).isEqualTo(1L);
    }
  }

  @Test
  void severalSessionsRunTheirOwnTimersAndLeaveNoThreadBehind() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    List<Message> received = new CopyOnWriteArrayList<>();
    List<Session> sessions =
        Stream.of("a", "b", "c")
            .map(
                name ->
                    Tenet.builder(TICKETS)
                        .directory(folder.resolve(name))
                        .onMessage(received::add)
                        .open())
            .toList();
    sessions.forEach(
        session ->
            session.writeAsync(script("activate (create Ticket(number = 9)).answer(1d)")).join());
    sessions.forEach(Session::verify);
    sessions.get(0).close();
    sessions.get(1).write(script("activate (create Ticket(number = 1)).answer(50ms)"));
    sessions.get(2).write(script("activate (create Ticket(number = 2)).answer(50ms)"));
    Background.until(() -> received.size() == 2);
    assertThat(startedSince(before)).isNotEmpty().allMatch(Thread::isDaemon);
    sessions.forEach(Session::close);
    assertThat(startedSince(before)).isEmpty();
    assertThat(received).map(Bank::number).containsExactlyInAnyOrder(1L, 2L);
  }

  @Test
  void aRefusedOpenLeavesNeitherLockNorThread() {
    try (Session session = tickets().open()) {
      session.write(ticket(1));
    }
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    assertThatThrownBy(
            () -> Tenet.builder(Bank.SCHEMA).directory(db()).onMessage(message -> {}).open())
        .isInstanceOf(RefusedException.class);
    assertThat(startedSince(before)).isEmpty();
    tickets().open().close();
  }

  @Test
  void aClosedSessionSaysSoAndMayBeClosedAgain() {
    Session session = tickets().open();
    session.close();
    session.close();
    assertThat(
            List.<Runnable>of(
                () -> session.write(ticket(1)),
                () -> query(session, "1"),
                session::settle,
                session::verify,
                () -> session.backup(folder.resolve("copy"))))
        .allSatisfy(
            call ->
                assertThatThrownBy(call::run)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessage("the session is closed"));
  }

  @Test
  void aSessionUsedInsideItsOwnTransactionRefusesRatherThanDeadlocks() {
    try (Session session = tickets().open()) {
      assertThat(
              List.<Runnable>of(
                  () -> session.write(ticket(1)),
                  session::close,
                  session::verify,
                  () -> session.backup(folder.resolve("copy"))))
          .allSatisfy(
              call -> {
                assertThatThrownBy(() -> session.write(tx -> call.run()))
                    .hasMessageContaining("inside one of its own transactions");
                assertThatThrownBy(
                        () ->
                            session.read(
                                tx -> {
                                  call.run();
                                  return 0;
                                }))
                    .hasMessageContaining("inside one of its own transactions");
              });
    }
  }

  @Test
  void anInterruptedCallerDoesNoHarmAndStaysInterrupted() {
    Thread.currentThread().interrupt();
    for (long n = 1; n <= 2; n++) {
      try (Session session = tickets().clock(Clock.systemUTC()).onMessage(message -> {}).open()) {
        session.write(script("emit a(); activate (create Ticket(number = " + n + ")).answer(1d)"));
        session.settle();
        session.backup(folder.resolve("copy" + n));
        assertThat(session.verify()).isEmpty();
      }
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(afterKill("count(Ticket)")).isEqualTo(2L);
  }

  @Test
  void listenersHearOfAWarningThoughNothingChanged() {
    List<Commit> heard = new ArrayList<>();
    try (Session session = tickets().onCommit(heard::add).open()) {
      heard.clear();
      session.write(script("let unused = 1"));
      session.dryRun(script("warn 'dry'"));
      session.write(script("warn 'x'"));
    }
    assertThat(heard).map(Commit::warnings).containsExactly(List.of("x"));
  }

  @Test
  void aListenerThatThrowsDoesNotMakeACommitLookFailed() {
    List<Commit> heard = new ArrayList<>();
    try (Session session =
        tickets()
            .onCommit(
                commit -> {
                  throw new AssertionError("broken");
                })
            .onCommit(heard::add)
            .open()) {
      Commit commit = session.write(ticket(1));
      assertThat(heard).endsWith(commit);
    }
  }

  @Test
  void anErrorInASeparateActionIsListedAndStopsNothingElse() {
    Schema schema =
        Schema.parse(
            """
    schema: hosted
    functions:
      rate: {returns: int}
    classes:
      Ticket:
        attributes: {number: int}
        rules:
          price: {on: created, run: separate, do: number = rate()}
    """);
    try (Session session =
        Tenet.builder(schema)
            .function(
                "rate",
                arguments -> {
                  throw new NoClassDefFoundError("Rates");
                })
            .open()) {
      session.write(ticket(1));
      session.write(ticket(2));
      assertThat(session.read(Transaction::failures))
          .hasSize(2)
          .allMatch(failure -> failure.message().contains("Rates"));
    }
  }

  private static List<Thread> startedSince(Set<Thread> before) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread))
        .toList();
  }
}
