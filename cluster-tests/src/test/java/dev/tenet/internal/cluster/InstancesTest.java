package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Cluster;
import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.Explanation;
import dev.tenet.Message;
import dev.tenet.Place;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.TaskHandler;
import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import dev.tenet.Tenet;
import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several sessions on one database, while nothing fails. */
class InstancesTest extends OnPostgres {
  private final VirtualClock clock = new VirtualClock(Instant.parse("2026-01-01T00:00:00Z"));

  private Tenet.Builder bank() {
    return Tenet.builder(Bank.SCHEMA);
  }

  @Test
  void instancesThatStartTogetherAllWriteAndEachCallbackRunsOnce() {
    List<CompletableFuture<Session>> opening =
        Stream.generate(() -> inBackground(() -> bank().place(Place.of(url())).open()))
            .limit(3)
            .toList();
    List<Session> all = opening.stream().map(each -> closedAtEnd(each.join())).toList();
    run(all.get(0), Bank.OPEN_ACCOUNTS);
    AtomicInteger callbacks = new AtomicInteger();
    Set<Long> sequences = ConcurrentHashMap.newKeySet();

    IntStream.range(0, 9)
        .mapToObj(
            thread ->
                inBackground(
                    () -> {
                      Random random = new Random(thread);
                      for (int i = 0; i < 40; i++) {
                        String ref = thread + "-" + i;
                        boolean committed = true;
                        try {
                          sequences.add(
                              all.get(thread % 3)
                                  .write(
                                      tx -> {
                                        callbacks.incrementAndGet();
                                        tx.execute(Bank.transfer(ref, random, "1h"));
                                      })
                                  .sequence());
                        } catch (RefusedException refused) {
                          committed = false;
                        }
                        assertThat(
                                query(
                                    all.get(random.nextInt(3)),
                                    "count(t for t in Transfer if t.ref == '" + ref + "')"))
                            .isEqualTo(committed ? 1L : 0L);
                      }
                      return thread;
                    }))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(callbacks).hasValue(360);
    assertThat(sequences.size()).isBetween(100, 359);
    for (Session each : all) {
      assertThat(query(each, "[sum(Account.balance), count(Transfer), sum(Transfer.booked)]"))
          .isEqualTo(List.of(300L, (long) sequences.size(), (long) sequences.size()));
      assertThat(each.verify()).isEmpty();
      Cluster cluster = each.cluster().orElseThrow();
      assertThat(cluster.handovers()).isGreaterThan(1);
      assertThat(List.of(cluster.reloads(), cluster.lag())).containsOnly(0L);
      assertThat(cluster.instances())
          .hasSize(3)
          .filteredOn(member -> member.role() == Cluster.Role.WRITER)
          .hasSize(1);
    }
  }

  @Test
  void aKeyIsRememberedByEveryInstance() {
    Session first = open(bank());
    Session second = open(bank());

    Commit commit = first.writeOnce("k", tx -> tx.execute(Bank.OPEN_ACCOUNTS));

    assertThat(second.writeOnce("k", tx -> tx.execute("abort 'ran again'")).sequence())
        .isEqualTo(commit.sequence());
  }

  @Test
  void aTimeoutCommitsOnceWhicheverInstanceSetIt() {
    List<Session> all =
        List.of(open(bank().clock(clock)), open(bank().clock(clock)), open(bank().clock(clock)));
    run(all.get(0), Bank.OPEN_ACCOUNTS);
    IntStream.range(0, 3)
        .forEach(i -> run(all.get(i), Bank.transfer("t", new Random(i), (i + 1) + "m")));

    clock.advance(Duration.ofMinutes(2));

    assertThat(all)
        .allSatisfy(
            each ->
                assertThat(query(each, "[t.timeouts for t in Transfer]"))
                    .isEqualTo(List.of(1L, 1L, 0L)));
  }

  @Test
  void aFollowerWakesForADeadlineOnceTheWriterHasLeft() {
    AtomicInteger commits = new AtomicInteger();
    Session follower = open(bank().onCommit(commit -> commits.addAndGet(commit.fired().size())));
    try (Session writer = open(bank())) {
      run(writer, Bank.OPEN_ACCOUNTS + "; " + Bank.transfer("t", new Random(1), "700ms"));
    }

    await("the timeout has run by itself", () -> commits.get() > 0);

    assertThat(query(follower, "first(Transfer).timeouts")).isEqualTo(1L);
  }

  @Test
  void anInstanceThatJoinsSkipsNoTickAsMissed() {
    Schema ticking =
        Schema.parse(
            "{schema: ticking, rules: {tick: {on: every(1m), missed: skip, do: emit tick()}}}");
    Session first = open(Tenet.builder(ticking).clock(clock));
    clock.jumpTo(clock.instant().plusSeconds(61));

    open(Tenet.builder(ticking).clock(clock));

    assertThat(first.messages()).hasSize(1);
  }

  @Test
  void tasksRunOnlyWhereTheirHandlerIsAndKeepLanesAndConcurrency() {
    AtomicInteger inHand = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Map<Long, List<Long>> byLine = new ConcurrentHashMap<>();
    Set<Long> busyLines = ConcurrentHashMap.newKeySet();
    TaskHandler handler =
        task -> {
          most.accumulateAndGet(inHand.incrementAndGet(), Math::max);
          long n = (Long) task.session().read(tx -> tx.query("c.n", Map.of("c", task.object())));
          String result = busyLines.add(n % 5) ? "ok" : "two in a lane";
          byLine.computeIfAbsent(n % 5, line -> new CopyOnWriteArrayList<>()).add(n);
          task.session().write(tx -> {});
          busyLines.remove(n % 5);
          inHand.decrementAndGet();
          return result;
        };
    Session withoutHandler = open(bank());
    open(bank().onTask("Call.dial", handler));
    open(bank().onTask("Call.dial", handler));

    IntStream.range(0, 60)
        .forEach(n -> run(withoutHandler, "create Call(n = %d, line = %d)".formatted(n, n % 5)));
    await("all calls have ended", () -> query(withoutHandler, "count(tasks())").equals(0L));

    assertThat(query(withoutHandler, "count(c for c in Call if c.answer == 'ok')")).isEqualTo(60L);
    assertThat(most.get()).isBetween(1, 3);
    assertThat(byLine.values())
        .hasSize(5)
        .allSatisfy(line -> assertThat(line).hasSize(12).isSorted());
  }

  @Test
  void anAttemptOutlastsTheComingOfOneInstanceAndTheLeavingOfAnother() {
    Session stays = open(bank());
    TaskOffer offer;
    try (Session leaves = open(bank())) {
      run(leaves, "create Call(n = 1)");
      offer = leaves.tasks().take(List.of(), 1, Duration.ZERO).get(0);
    }
    Session comes = open(bank());

    assertThat(comes.tasks().take(List.of(), 1, Duration.ZERO)).isEmpty();
    assertThat(stays.tasks().complete(offer.token(), "ok").verdict())
        .isEqualTo(TaskQueue.Verdict.ACCEPTED);
  }

  @Test
  void aCallThatClosingCutsShortIsMadeAgainElsewhereAtNoCost() {
    CountDownLatch called = new CountDownLatch(1);
    Session stays = open(bank());
    try (Session leaves =
        open(
            bank()
                .taskPatience(Duration.ZERO)
                .onTask(
                    "Call.dial",
                    task -> {
                      called.countDown();
                      return (Object) new CompletableFuture<>();
                    }))) {
      run(leaves, "create Call(n = 1)");
      await("the call has begun", () -> called.getCount() == 0);
    }

    assertThat(stays.tasks().take(List.of(), 1, Duration.ofMinutes(1)))
        .extracting(TaskOffer::attempt)
        .containsExactly(1L);
  }

  @Test
  void messagesAreDeliveredOnceAndInOrderByTheInstancesThatHandleThem() {
    Map<String, List<Object>> got =
        Map.of("both", new CopyOnWriteArrayList<>(), "one", new CopyOnWriteArrayList<>());
    Consumer<Message> handler = message -> got.get(message.name()).add(message.fields().get("n"));
    List<Session> all =
        List.of(
            open(bank()),
            open(bank().onMessage("both", handler)),
            open(bank().onMessage("both", handler).onMessage("one", handler)));

    Random random = new Random(1);
    for (int n = 0; n < 150; n++) {
      run(all.get(random.nextInt(3)), "emit both(n = %d); emit one(n = %<d)".formatted(n));
    }
    run(all.get(0), "emit unhandled()");
    await("only the unhandled message is left", () -> all.get(0).messages().size() == 1);

    assertThat(got.values())
        .allSatisfy(each -> assertThat(each).isEqualTo(LongStream.range(0, 150).boxed().toList()));
  }

  @Test
  void aMessageThatFailsOnOneInstanceHoldsUpTheRestUntilAnotherTakesIt() {
    List<String> got = new CopyOnWriteArrayList<>();
    Session failing =
        open(
            bank()
                .onMessage(
                    message -> {
                      throw new IllegalStateException("no route");
                    }));
    run(failing, "emit first(); emit second()");
    failing.settle();
    assertThat(failing.outbox().status().stall().message().name()).isEqualTo("first");

    open(bank().onMessage(message -> got.add(message.name())));
    await("both are delivered", () -> failing.messages().isEmpty());

    assertThat(got).containsExactly("first", "second");
  }

  @Test
  void aLongReadOnAFollowerKeepsItsCommitWhileOthersAreApplied() {
    Session writer = open(bank());
    Session follower = open(Tenet.builder(Place.of(url())).readOnly());
    run(writer, Bank.OPEN_ACCOUNTS);

    Object seen =
        follower.read(
            tx -> {
              Entity a = tx.find("Account", "a").orElseThrow();
              Explanation before = tx.why("Account['a'].balance", Map.of());
              inBackground(() -> run(writer, "Account['a'].balance = 1; delete Account['b']"))
                  .join();
              assertThat(inBackground(() -> query(follower, "sum(Account.balance)")).join())
                  .isEqualTo(101L);
              return List.of(
                  tx.query("sum(Account.balance)"),
                  tx.why("Account['a'].balance", Map.of()).equals(before),
                  a.get("balance"));
            });

    assertThat(seen).isEqualTo(List.of(300L, true, 100L));
    assertThat(writer.cluster().orElseThrow().instances()).as("a reader stays unknown").hasSize(1);
  }

  @Test
  void instancesThatCloseTogetherFinishTheirErasures() {
    List<Session> both =
        List.of(
            open(bank().lease(Duration.ofSeconds(1))), open(bank().lease(Duration.ofSeconds(1))));
    both.get(0)
        .write(
            tx ->
                IntStream.range(0, 2_000)
                    .forEach(
                        n ->
                            tx.create(
                                "Account", Map.of("name", "n" + n, "note", "x".repeat(2_000)))));
    IntStream.range(0, 2)
        .forEach(n -> run(both.get(n), "let a = Account['n" + n + "']; delete a; forget a"));

    both.stream()
        .map(each -> CompletableFuture.runAsync(each::close, task -> new Thread(task).start()))
        .toList()
        .forEach(each -> each.orTimeout(1, TimeUnit.MINUTES).join());

    assertThat(sql("SELECT erased <= dropped AND draft <= 2 FROM tenet_head")).isEqualTo(true);
  }

  @Test
  void whatLivesInOneProcessIsRefusedWithTheReason(@TempDir Path folder) {
    Schema withTransients =
        Schema.parse(
            "{schema: bank, version: 2, classes: {Draft: {transient: true, attributes: {n: int}}}}");

    assertThatThrownBy(() -> open(Tenet.builder(withTransients)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("remove 'transient' from Draft");
    assertThatThrownBy(() -> open(bank().localRules("constraints: {few: count(Account) < 5}")))
        .hasMessageContaining("local rules");
    try (Session local = Tenet.builder(withTransients).directory(folder).open()) {
      assertThatThrownBy(() -> Place.of(url()).copyFrom(local)).hasMessageContaining("transient");
    }
    assertThat(Place.of(url()).holdsDatabase()).isFalse();
    assertThatThrownBy(() -> open(bank()).apply(withTransients, true))
        .hasMessageContaining("transient");
  }

  @Test
  void aDatabaseMovesFromADirectoryAndBackWithItsWork(@TempDir Path folder) {
    long sequence;
    try (Session local = bank().clock(clock).directory(folder.resolve("from")).open()) {
      run(
          local,
          Bank.OPEN_ACCOUNTS
              + "; emit hello(); create Call(n = 1); "
              + Bank.transfer("t", new Random(1), "1h"));
      assertThat(local.tasks().take(List.of(), 1, Duration.ZERO)).hasSize(1);
      sequence = run(local, "Account['a'].note = 'moved'").sequence();
      Place.of(url()).copyFrom(local);
    }
    Session shared = open(bank().clock(clock));
    assertThat(shared.tasks().take(List.of(), 1, Duration.ZERO))
        .as("what was in hand is offered again")
        .hasSize(1);
    assertThat(run(shared, "emit again()").sequence()).isEqualTo(sequence + 3);
    shared.backup(folder.resolve("back"));

    try (Session back = bank().clock(clock).directory(folder.resolve("back")).open()) {
      clock.advance(Duration.ofHours(1));
      assertThat(query(back, "Account['a'].note")).isEqualTo("moved");
      assertThat(query(back, "[first(Transfer).timeouts, count(tasks())]"))
          .isEqualTo(List.of(1L, 1L));
      assertThat(back.messages()).extracting(Message::name).containsExactly("hello", "again");
      assertThat(back.verify()).isEmpty();
    }
  }
}
