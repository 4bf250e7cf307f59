package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.AppliedVersion;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RollingDeployTest extends OnPostgres {
  private static final String VERSION_2 = Bank.TEXT.replace("version: 1", "version: 2");

  private static final Schema ADDS =
      Schema.parse(
          VERSION_2
              .replace(
                  "      note: string\n",
                  "      note: string\n      moves: {type: int, default: 0}\n")
              .replace(
                  "      book:", "      count: {on: created, do: source.moves += 1}\n      book:"));

  @Test
  void instancesAreReplacedOneByOneUnderLoadAndNoCallFails() {
    AtomicReferenceArray<Session> serving = new AtomicReferenceArray<>(3);
    List<ReadWriteLock> drains =
        Stream.<ReadWriteLock>generate(ReentrantReadWriteLock::new).limit(3).toList();
    IntStream.range(0, 3).forEach(i -> serving.set(i, open(Tenet.builder(Bank.SCHEMA))));
    run(serving.get(0), Bank.OPEN_ACCOUNTS);
    AtomicLong committed = new AtomicLong();
    AtomicBoolean over = new AtomicBoolean();
    List<CompletableFuture<Integer>> clients =
        IntStream.range(0, 6)
            .mapToObj(
                client ->
                    inBackground(
                        () -> {
                          for (Random random = new Random(client); !over.get(); ) {
                            drains.get(client % 3).readLock().lock();
                            try {
                              run(serving.get(client % 3), Bank.transfer("t", random, "1h"));
                              committed.incrementAndGet();
                            } catch (RefusedException refused) {
                              assertThat(refused.rule()).isEqualTo("Account.covered");
                            } finally {
                              drains.get(client % 3).readLock().unlock();
                            }
                          }
                          return client;
                        }))
            .toList();

    // The second step restarts an old build on the new schema.
    int[] slots = {0, 1, 2, 1};
    for (int step = 0; step < slots.length; step++) {
      long goal = committed.get() + 100;
      await(
          "the load has gone on",
          () -> committed.get() > goal || clients.stream().anyMatch(CompletableFuture::isDone));
      Session fresh = open(Tenet.builder(step == 1 ? Bank.SCHEMA : ADDS));
      assertThat(fresh.schema().version()).isEqualTo(2);
      Session old = serving.get(slots[step]);
      Lock drain = drains.get(slots[step]).writeLock();
      drain.lock();
      try {
        serving.set(slots[step], fresh);
      } finally {
        drain.unlock();
      }
      assertThat(old.cluster().orElseThrow().reloads()).isZero();
      old.close();
    }
    over.set(true);
    clients.forEach(CompletableFuture::join);

    Session last = serving.get(1);
    assertThat(query(last, "[sum(Account.balance), count(Transfer)]"))
        .isEqualTo(List.of(300L, committed.get()));
    assertThat((Long) query(last, "sum(Account.moves)")).isBetween(300L, committed.get() - 100);
    assertThat(last.versions()).extracting(AppliedVersion::version).containsExactly(1L, 2L);
    assertThat(last.verify()).isEmpty();
  }

  @Test
  void anOldInstanceRunsTheNewRulesAlsoAfterAMigrationThatCopies() {
    Session old = open(Tenet.builder(Bank.SCHEMA));
    run(old, Bank.OPEN_ACCOUNTS);

    open(
        Tenet.builder(
            Schema.parse(
                VERSION_2
                        .replace("      note: string\n", "      note: string\n      floor: int\n")
                        .replace("balance >= 0", "balance >= floor")
                    + "migrate: {set: {Account.floor: before.balance - 10}}")));

    assertThatThrownBy(() -> run(old, "Account['a'].balance -= 11"))
        .isInstanceOf(RefusedException.class);
    run(old, "Account['a'].balance -= 10");
    assertThat(old.verify()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          note: string  | memo: {type: string, renamedFrom: note}  | ''                                                 | removes Account.note
          amount: int   | amount: int                              | 'migrate: {set: {Transfer.amount: before.amount * 100}}' | sets Transfer.amount anew
          note: string  | note: list<string>                       | ''                                                 | changes Account.note
          note: string  | note: string                             | 'functions: {rate: {returns: int}}'                | the function rate has no 'value'
          """)
  void otherwiseAnOldInstanceRefusesCallsWithTheReasonAndCannotRestart(
      String from, String to, String more, String reason) {
    Session old = open(Tenet.builder(Bank.SCHEMA));
    Session next =
        open(
            Tenet.builder(Schema.parse(VERSION_2.replace(from, to) + more))
                .function("rate", arguments -> 1));

    assertThatThrownBy(() -> run(old, Bank.OPEN_ACCOUNTS))
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContaining(reason);
    assertThatThrownBy(() -> query(old, "1")).hasMessageContaining(reason);
    assertThatThrownBy(old::checkOpen).hasMessageContaining(reason);
    assertThatThrownBy(() -> open(Tenet.builder(Bank.SCHEMA)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
    run(next, Bank.OPEN_ACCOUNTS);
  }

  @Test
  void aVersionThatIsRefusedLeavesTheOldInstancesServing() {
    Session old = open(Tenet.builder(Bank.SCHEMA));
    run(old, Bank.OPEN_ACCOUNTS);

    assertThatThrownBy(
            () ->
                open(
                    Tenet.builder(
                        Schema.parse(VERSION_2.replace("balance >= 0", "balance >= 500")))))
        .isInstanceOf(RefusedException.class);

    run(old, "Account['a'].balance = 1");
    assertThat(old.schema().version()).isEqualTo(1);
  }
}
