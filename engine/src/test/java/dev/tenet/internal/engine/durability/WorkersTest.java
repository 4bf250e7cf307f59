package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.EndedAttempt;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.TaskAttempt;
import dev.tenet.TaskHandler;
import dev.tenet.TaskOffer;
import dev.tenet.TaskStatistics;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.testkit.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Task handlers in Java. */
@SuppressWarnings("FutureReturnValueIgnored") // A handler may return a future as its Object.
class WorkersTest extends SessionFixture {
  private static final Schema BILLS =
      Schema.parse(
          """
      schema: bills
      classes:
        Bill:
          key: n
          attributes: {n: int, payer: string, receipt: string, problem: string}
          rules: {send: {on: created, do: start charge(n)}}
          tasks:
            charge:
              params: {n: int}
              returns: string
              lane: payer
              timeout: 10s
              concurrency: 4
              retry: {times: 2, after: 1s}
              done: receipt = result
              failed: problem = error
        Refund: {extends: Bill, tasks: {charge: {params: {n: int}, returns: string, done: receipt = '-' + result}}}
      """);

  private final CompletableFuture<TaskAttempt> begun = new CompletableFuture<>();
  private final CompletableFuture<Object> answer = new CompletableFuture<>();

  private Tenet.Builder bills(TaskHandler handler) {
    return Tenet.builder(BILLS).directory(db()).clock(clock).onTask("Bill.charge", handler);
  }

  private Object slow(TaskAttempt task) throws Exception {
    begun.complete(task);
    return answer.get();
  }

  private static void await(Session session, String condition) {
    Background.until(() -> query(session, condition).equals(true));
  }

  @Test
  void aHandlerReadsAndWritesAndItsResultComesBackAlsoForAnOverride() {
    try (Session session =
        bills(
                task -> {
                  task.session()
                      .write(
                          tx ->
                              tx.byId(task.object().id())
                                  .orElseThrow()
                                  .set("problem", task.task()));
                  return "r" + task.arguments().get("n") + "/" + task.attempt();
                })
            .open()) {
      session.write(script("create Bill(n = 1); create Refund(n = 2)"));
      await(session, "count(tasks()) == 0");
      assertThat(query(session, "[b.problem + ' ' + b.receipt for b in Bill]"))
          .isEqualTo(List.of("Bill.charge r1/1", "Refund.charge -r2/1"));
    }
  }

  @Test
  void settlingWaitsForQuickHandlersSoThatAVirtualClockCanStepThroughRetries() {
    VirtualClock time = new VirtualClock(HandClock.START);
    List<String> ids = new CopyOnWriteArrayList<>();
    try (Session session =
        bills(
                task -> {
                  ids.add(task.id());
                  throw new IOException("down " + task.attempt());
                })
            .clock(time)
            .open()) {
      session.write(script("create Bill(n = 1)"));
      time.advance(Duration.ofSeconds(3));
      assertThat(query(session, "Bill[1].problem")).isEqualTo("down 3");
      assertThat(ids).hasSize(3).containsOnly(ids.get(0));
    }
  }

  static Stream<Arguments> endings() {
    return Stream.of(
        Arguments.of(
            (TaskHandler)
                task -> {
                  throw task.failPermanently("declined");
                },
            "[null, 'declined']"),
        Arguments.of(
            (TaskHandler)
                task -> CompletableFuture.supplyAsync(() -> task.failPermanently("later")),
            "[null, 'later']"),
        Arguments.of(
            (TaskHandler) task -> CompletableFuture.supplyAsync(() -> "paid"), "['paid', null]"),
        Arguments.of(
            (TaskHandler)
                task -> {
                  throw new StackOverflowError();
                },
            "['java.lang.StackOverflowError']"),
        Arguments.of(
            (TaskHandler) task -> 5,
            "['the result is not of the type string: 5 is not a value of type string']"),
        Arguments.of(
            (TaskHandler)
                task -> {
                  Thread.currentThread().interrupt();
                  return "paid";
                },
            "['paid', null]"));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void eachWayOfEndingIsRecorded(TaskHandler handler, String expected) {
    try (Session session = bills(handler).open()) {
      session.write(script("create Bill(n = 1)"));
      await(session, "all(t.attempts > 0 for t in tasks())");
      assertThat(
              query(
                  session,
                  "if count(tasks()) > 0 then [t.error for t in tasks()] else [Bill[1].receipt, Bill[1].problem]"))
          .isEqualTo(query(session, expected));
    }
  }

  @Test
  void noHandlerSeesATaskBeforeItsStartIsDurable() {
    HeldSync sync = new HeldSync();
    try (Session session =
        OnDisk.open(
            BILLS, db(), clock, sync.settings(), List.of(), Map.of("Bill.charge", this::slow))) {
      sync.hold();
      var unused = session.writeAsync(script("create Bill(n = 1)"));
      sync.awaitReached();
      Background.until(
          () ->
              Thread.getAllStackTraces().entrySet().stream()
                  .anyMatch(
                      each ->
                          each.getKey().getName().equals("tenet-tasks")
                              && Stream.of(each.getValue())
                                  .anyMatch(
                                      frame -> frame.getMethodName().equals("awaitDurable"))));
      assertThat(begun).isNotDone();
      sync.release();
      assertThat(begun.join().attempt()).isEqualTo(1);
      assertThat(afterKill("count(tasks())")).isEqualTo(1L);
      answer.complete("paid");
    }
  }

  @Test
  void aSuccessAfterTheTimeoutRunsNoBlockIsKeptAndItsHandlerIsTold() {
    try (Session session = bills(this::slow).open()) {
      session.write(script("create Bill(n = 1)"));
      TaskAttempt task = begun.join();
      clock.set(9);
      assertThat(task.extend(Duration.ofSeconds(5))).isTrue();
      assertThat(task.deadline()).isEqualTo(HandClock.START.plusSeconds(14));
      clock.set(14);
      assertThat(task.extend(Duration.ofSeconds(5))).isFalse();
      answer.complete("paid");
      assertThat(task.accepted().toCompletableFuture().join()).isFalse();
      assertThat(query(session, "Bill[1].receipt")).isNull();
      EndedAttempt late = session.read(tx -> tx.lateSuccesses(0, 9)).get(0);
      assertThat(List.of(late.taskId(), late.task(), late.object().label(), late.detail()))
          .containsExactly(task.id(), "Bill.charge", "Bill[1]", "'paid'");
      session.write(tx -> tx.dismiss(late.id()));
      assertThat(session.<List<EndedAttempt>>read(tx -> tx.lateSuccesses(0, 9))).isEmpty();
    }
  }

  @Test
  void anAnswerInTimeCountsThoughALongWriteKeepsItWaitingPastTheDeadline() {
    try (Session session =
        bills(
                task -> {
                  begun.complete(task);
                  return answer;
                })
            .taskExecutor(Runnable::run)
            .open()) {
      session.write(script("create Bill(n = 1)"));
      Background.until(() -> answer.getNumberOfDependents() > 0);
      session.write(
          tx -> {
            answer.complete("paid");
            clock.set(60);
          });
      assertThat(query(session, "Bill[1].receipt")).isEqualTo("paid");
      assertThat(begun.join().accepted().toCompletableFuture().join()).isTrue();
    }
  }

  @Test
  void oneLaneThatKeepsFailingHoldsUpNoOtherAndNoMoreRunAtOnceThanAllowed() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    try (Session session =
        bills(
                task -> {
                  most.accumulateAndGet(running.incrementAndGet(), Math::max);
                  task.session().read(Transaction::now);
                  running.decrementAndGet();
                  return (Long) task.arguments().get("n") % 10 == 0 ? (Object) 0 : "paid";
                })
            .open()) {
      session.write(script("for n in range(0, 500) { create Bill(n = n, payer = text(n % 10)) }"));
      await(session, "count(b for b in Bill if b.receipt != null) == 450");
      assertThat(session.tasks().statistics())
          .first()
          .isEqualTo(new TaskStatistics("Bill.charge", 49, 0, 1, 0, true));
      assertThat(most.get()).isBetween(1, 4);
    }
  }

  @Test
  void closingLetsAnAttemptFinish() {
    Session session = bills(this::slow).taskPatience(Duration.ofDays(1)).open();
    session.write(script("create Bill(n = 1, payer = 'a'); create Bill(n = 2, payer = 'a')"));
    begun.join();
    Background<Session> closing =
        Background.start(
            () -> {
              session.close();
              return session;
            });
    Background.until(() -> closing.thread().getState() == Thread.State.TIMED_WAITING);
    answer.complete("paid");
    closing.join();
    assertThat(afterKill("[Bill[1].receipt, first(tasks()).state]"))
        .isEqualTo(List.of("paid", "ready"));
  }

  @Test
  void pastItsPatienceClosingInterruptsAndThatCostsNoRetry() {
    CompletableFuture<Throwable> interrupt = new CompletableFuture<>();
    try (Session session =
        bills(
                task -> {
                  try {
                    return slow(task);
                  } catch (InterruptedException e) {
                    interrupt.complete(e);
                    throw e;
                  }
                })
            .taskPatience(Duration.ZERO)
            .open()) {
      session.write(script("create Bill(n = 1)"));
      begun.join();
    }
    interrupt.join();
    try (Session session = bills(task -> task.id() + "/" + task.attempt()).open()) {
      await(session, "count(tasks()) == 0");
      assertThat(query(session, "Bill[1].receipt")).isEqualTo(begun.join().id() + "/1");
    }
  }

  @Test
  void whatAnExecutorTurnsDownIsOfferedAgainAtNoCost() {
    AtomicInteger offers = new AtomicInteger();
    Executor busy =
        work -> {
          if (offers.incrementAndGet() < 3) {
            throw new RejectedExecutionException();
          }
          new Thread(work).start();
        };
    try (Session session = bills(task -> "try " + task.attempt()).taskExecutor(busy).open()) {
      session.write(script("create Bill(n = 1)"));
      await(session, "Bill[1].receipt == 'try 1'");
      assertThat(offers).hasValue(3);
    }
  }

  @Test
  void aTaskWithNoWorkerWaitsAndAWaitingWorkerIsWokenByACommitOrAClose() {
    Session session = Tenet.builder(BILLS).clock(clock).open();
    session.write(script("create Refund(n = 1)"));
    assertThat(session.tasks().statistics())
        .contains(new TaskStatistics("Refund.charge", 1, 0, 0, 0, false));
    assertThat(session.tasks().take(List.of("Bill.charge"), 9, Duration.ZERO))
        .map(TaskOffer::task)
        .containsExactly("Refund.charge");
    Supplier<List<TaskOffer>> taking = () -> session.tasks().take(List.of(), 1, Duration.ofDays(1));
    Background<List<TaskOffer>> first = Background.start(taking);
    Background.until(() -> first.thread().getState() == Thread.State.TIMED_WAITING);
    session.write(script("create Bill(n = 2)"));
    assertThat(first.join()).map(TaskOffer::arguments).containsExactly(Map.of("n", 2L));
    Background<List<TaskOffer>> second = Background.start(taking);
    Background.until(() -> second.thread().getState() == Thread.State.TIMED_WAITING);
    session.close();
    assertThat(second.join()).isEmpty();
  }

  @Test
  void aRestoredBackupGivesItsNewTasksIdsThatTheOriginalNeverUses() {
    List<Object> ids = new ArrayList<>();
    try (Session session = Tenet.builder(BILLS).directory(db()).open()) {
      session.backup(folder.resolve("copy"));
    }
    for (Path directory : List.of(db(), folder.resolve("copy"))) {
      try (Session session = Tenet.open(directory)) {
        session.write(script("create Bill(n = 1)"));
        ids.add(query(session, "first(tasks()).id"));
      }
    }
    assertThat(ids).doesNotHaveDuplicates();
  }

  @Test
  void aRateDoesNotWaitForATimeThatTheClockHasComeBackFrom() {
    try (Session session =
        Tenet.builder(Schema.parse("tasks: {t: {rate: {count: 1, per: 5s}}}"))
            .clock(clock)
            .open()) {
      clock.set(1_000_000);
      session.write(
          tx -> {
            tx.start("t");
            tx.start("t");
          });
      assertThat(session.tasks().take(List.of(), 9, Duration.ZERO)).hasSize(1);
      clock.set(0);
      assertThat(session.tasks().take(List.of(), 9, Duration.ZERO)).isEmpty();
      clock.set(5);
      assertThat(session.tasks().take(List.of(), 9, Duration.ZERO)).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"charge", "Bill.chrage", "bill.charge"})
  void aMisspeltHandlerIsRefusedWithTheRightName(String name) {
    assertThatThrownBy(() -> Tenet.builder(BILLS).onTask(name, task -> null).open())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("did you mean 'Bill.charge'?");
  }
}
