package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.fail;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.OutcomeUnknownException;
import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.TaskOffer;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.servers.Relay;
import dev.tenet.testkit.VirtualClock;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One instance reaches the server through a relay, which fails at a chosen moment. */
class CutOffTest extends OnPostgres {
  private static final Duration LEASE = Duration.ofMillis(700);
  private static final Duration PATIENCE = Duration.ofMillis(800);

  /** A commit's bytes pass the relay as they are. */
  private static final String MARK = "marked-commit";

  private static final String MARKED_WRITE = "Account['a'].note = '" + MARK + "'; emit noted()";

  private final List<Commit> heard = new CopyOnWriteArrayList<>();
  private Relay relay;
  private Session other;

  @BeforeEach
  void openAccounts() throws IOException {
    relay = closedAtEnd(new Relay(server().port()));
    other = open(bank());
    run(other, Bank.OPEN_ACCOUNTS);
  }

  private Tenet.Builder bank() {
    return Tenet.builder(Bank.SCHEMA).lease(LEASE);
  }

  /** It has the turn on return. */
  private Session relayed(Tenet.Builder builder) {
    return closedAtEnd(builder.onCommit(heard::add).place(Place.of(url(relay.port()))).open());
  }

  @Test
  void aCommitWhoseAnswerIsLostIsFoundAndReportedAsDone() {
    Session cut = relayed(bank());
    relay.cutOffAfter(MARK);
    CompletableFuture<Commit> write = inBackground(() -> run(cut, MARKED_WRITE));
    await("the commit is there", () -> MARK.equals(query(other, "Account['a'].note")));

    run(other, "Account['b'].balance = 7");
    other.compact();
    assertThat(sql("SELECT count(*) FROM tenet_log")).isEqualTo(0L);
    relay.reset();
    relay.mend();

    Commit commit = write.join();
    assertThat(heard).containsExactly(commit);
    assertThat(query(cut, "Account['b'].balance")).isEqualTo(7L);
    assertThat(cut.messages()).hasSize(1);
  }

  @Test
  void aDeposedWriterCannotCommitAndSaysThatNothingWasSaved() {
    List<Message> delivered = new CopyOnWriteArrayList<>();
    Session cut = relayed(bank().onMessage(delivered::add));
    AtomicInteger callbacks = new AtomicInteger();

    assertThatThrownBy(
            () ->
                cut.write(
                    tx -> {
                      callbacks.incrementAndGet();
                      tx.execute(MARKED_WRITE + "; Account['c'].balance -= 100");
                      deposeBy("Account['c'].balance -= 60");
                    }))
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContaining("Nothing of it was saved");

    assertThat(query(cut, "Account['a'].note")).isNull();
    assertThat(query(cut, "Account['c'].balance")).isEqualTo(40L);
    Commit next = run(cut, "emit later()");
    cut.settle();
    assertThat(callbacks).hasValue(1);
    assertThat(heard).containsExactly(next);
    assertThat(delivered).extracting(Message::name).containsExactly("later");
    assertThat(cut.cluster().orElseThrow().reloads()).isEqualTo(1);
    assertThat(cut.verify()).isEmpty();
  }

  /** As if the relayed instance had been paused for longer than its lease. */
  private void deposeBy(String write) {
    relay.cutOff();
    inBackground(() -> run(other, write)).join();
    relay.mend();
  }

  @Test
  void aRefusalOrAnEmptyWriteOnOldDataIsNotReportedAsSuch() {
    Session cut = relayed(bank());

    assertThatThrownBy(
            () ->
                cut.write(
                    tx -> {
                      deposeBy("Account['c'].balance += 100");
                      tx.execute("Account['c'].balance -= 150");
                    }))
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContaining("may have seen old data");

    run(cut, "Account['c'].balance -= 150");
  }

  @Test
  void anIdleWriterThatIsCutOffServesNoStaleReadAndRecovers() {
    Session cut = relayed(bank().storagePatience(PATIENCE));
    Session lagging =
        closedAtEnd(
            bank()
                .readOnly()
                .maxReadLag(Duration.ofHours(1))
                .place(Place.of(url(relay.port())))
                .open());
    relay.cutOff();
    run(other, "Account['a'].balance = 1");

    assertThatThrownBy(() -> query(cut, "Account['a'].balance"))
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContaining("does not answer");
    assertThatThrownBy(() -> cut.write(tx -> fail("it ran")))
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContaining("Nothing was changed");
    assertThat(query(lagging, "Account['a'].balance")).isEqualTo(100L);
    assertThat(cut.cluster().orElseThrow().trouble()).contains("does not answer");
    assertThat(cut.statistics().messages()).as("monitoring goes on").isZero();
    cut.checkOpen();

    relay.mend();
    await(
        "it is in touch",
        () -> catchThrowable(() -> run(cut, "Account['a'].balance += 1")) == null);
    assertThat(query(other, "Account['a'].balance")).isEqualTo(2L);
  }

  @Test
  void aCommitThatStaysInDoubtIsReportedAsUnknownAndCanBeRepeatedByItsKey() {
    Session cut = relayed(bank().storagePatience(PATIENCE));
    Consumer<Transaction> work = tx -> tx.execute(MARKED_WRITE);
    relay.cutOffAfter(MARK);

    assertThatThrownBy(() -> cut.writeOnce("k", work)).isInstanceOf(OutcomeUnknownException.class);

    relay.mend();
    await("it is in touch", () -> catchThrowable(() -> cut.writeOnce("k", work)) == null);
    assertThat(other.messages()).hasSize(1);
  }

  @Test
  void aReadWhoseDueWorkIsInDoubtDoesNotReportAnUnknownOutcome() {
    VirtualClock clock = new VirtualClock(Instant.parse("2100-01-01T00:00:00Z"));
    Session cut = relayed(bank().clock(clock).storagePatience(PATIENCE));
    run(cut, Bank.transfer(MARK, new Random(1), "1h"));
    clock.jumpTo(clock.instant().plus(Duration.ofHours(1)));
    relay.cutOffAfter(MARK);

    assertThatThrownBy(() -> query(cut, "1")).isExactlyInstanceOf(StorageException.class);

    relay.mend();
    await("it is in touch", () -> catchThrowable(() -> query(cut, "1")) == null);
    assertThat(query(other, "first(Transfer).timeouts")).isEqualTo(1L);
  }

  @Test
  void aFollowerThatHasMissedDroppedFramesLoadsAgain() {
    Session cut = relayed(bank());
    run(other, "Account['a'].note = 'to be forgotten'");
    assertThat(query(cut, "Account['a'].note")).isNotNull();
    relay.cutOff();
    run(other, "Account['a'].note = null; forget Account['a']");
    other.compact();
    relay.reset();
    relay.mend();

    assertThat(query(cut, "Account['a'].note")).isNull();
    assertThat(cut.cluster().orElseThrow().reloads()).isEqualTo(1);
    assertThat(
            sql(
                "SELECT count(*) FROM tenet_snapshot_part WHERE position('forgotten'::bytea IN bytes) > 0"))
        .isEqualTo(0L);
  }

  @Test
  void theAttemptsAndMessagesOfASilentInstanceGoToAnotherAndItsLateWorkDoesNotCount() {
    CompletableFuture<String> answer = new CompletableFuture<>();
    CountDownLatch inHand = new CountDownLatch(2);
    List<String> got = new CopyOnWriteArrayList<>();
    Session cut =
        relayed(
            bank()
                .onTask(
                    "Call.dial",
                    task -> {
                      inHand.countDown();
                      return (Object) answer;
                    })
                .onMessage(
                    message -> {
                      got.add("cut " + message.name());
                      inHand.countDown();
                      answer.join();
                    }));
    run(cut, "create Call(n = 1); emit first(); emit second()");
    await("both are in hand", () -> inHand.getCount() == 0);
    Session heir =
        open(
            bank()
                .onTask("Call.dial", task -> "attempt " + task.attempt())
                .onMessage(message -> got.add("heir " + message.name())));
    heir.settle();
    assertThat(got).containsExactly("cut first");

    relay.cutOff();
    await(
        "the heir has done it all",
        () -> got.size() == 3 && query(other, "Call[1].answer") != null);
    relay.mend();
    await("it is in touch", () -> cut.cluster().orElseThrow().trouble() == null);
    answer.complete("late");
    cut.settle();

    assertThat(got).containsExactly("cut first", "heir first", "heir second");
    assertThat(query(cut, "Call[1].answer")).isEqualTo("attempt 1");
  }

  @Test
  void anEpochThatIsGivenTwiceDoesNotHideACommit() {
    Session cut = relayed(bank());
    Object turn = sql("SELECT 'holder = ' || holder || ', epoch = ' || epoch FROM tenet_head");
    relay.cutOff();
    run(other, "Account['a'].balance = 2");
    other.close();
    // As when a crash has undone a handover, and it is made again after another commit.
    sql("UPDATE tenet_head SET " + turn);
    relay.reset();
    relay.mend();

    assertThat(query(cut, "Account['a'].balance")).isEqualTo(2L);
  }

  @Test
  void aClaimThatAnOutageLeftBehindIsReleasedAfterIt() {
    CountDownLatch delivered = new CountDownLatch(1);
    Session cut =
        relayed(
            bank()
                .lease(Duration.ofMinutes(1))
                .storagePatience(PATIENCE)
                .onMessage(
                    message -> {
                      relay.cutOff();
                      delivered.countDown();
                    }));
    await(
        "it is written",
        () ->
            catchThrowable(() -> cut.writeOnce("k", tx -> tx.execute("emit first()"))) == null
                || delivered.getCount() == 0);
    await("it is delivered", () -> delivered.getCount() == 0);
    IntStream.range(0, 4)
        .forEach(i -> assertThatThrownBy(cut::messages).isInstanceOf(StorageException.class));

    relay.reset();
    relay.mend();

    await("the delivery is recorded", () -> other.messages().isEmpty());
  }

  @Test
  void anAttemptThatWasTakenInDoubtIsOfferedAgainAndAnAnswerThatFailedIsNotSaved() {
    Session cut = relayed(bank().lease(Duration.ofMinutes(1)).storagePatience(PATIENCE));
    run(cut, "create Call(n = 1)");
    relay.cutOffAfter("RUNNING");
    assertThatThrownBy(() -> cut.tasks().take(List.of(), 1, Duration.ZERO))
        .isInstanceOf(OutcomeUnknownException.class);
    relay.mend();
    TaskOffer offer = other.tasks().take(List.of(), 1, Duration.ofMinutes(1)).get(0);
    assertThat(offer.attempt()).isEqualTo(1);

    other.write(
        tx ->
            assertThat(
                    inBackground(
                            () -> catchThrowable(() -> cut.tasks().complete(offer.token(), "ok")))
                        .join())
                .isExactlyInstanceOf(StorageException.class));

    assertThat(cut.tasks().take(List.of(), 1, Duration.ZERO)).isEmpty();
    assertThat(query(other, "Call[1].answer")).isNull();
  }

  @Test
  void anInstanceThatCannotGetTheTurnNamesWhoHasIt() {
    Session waiting = relayed(bank().storagePatience(PATIENCE));

    other.write(
        tx ->
            assertThat(inBackground(() -> catchThrowable(() -> run(waiting, MARKED_WRITE))).join())
                .hasMessageContaining(other.cluster().orElseThrow().instance() + " has the turn"));
  }
}
