package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * A workload whose whole state follows from the number of steps committed. Step n, at second n,
 * moves n between two accounts, fires a separate action that emits a message, and sets a deadline.
 * Every third transfer is confirmed in time, the others time out, and old ones are deleted.
 */
final class Bank {
  static final Schema SCHEMA =
      Schema.parse(
          """
    schema: bank
    classes:
      Books:
        attributes:
          steps: {type: int, default: 0}
          booked: {type: int, default: 0}
          confirmed: {type: int, default: 0}
          expired: {type: int, default: 0}
          started: {type: int, default: 0}
          cleared: {type: int, default: 0}
          told: {type: int, default: 0}
          recent: "map<int, int>"
        tasks:
          clear:
            params: {number: int}
            returns: int
            lane: self
            timeout: 1000d
            done: if result != cleared + 1 { abort 'out of turn' }; cleared = result
          tell:
            params: {number: int}
            rate: {count: 2, per: 1s}
            timeout: 2s
            done: told += number
            failed: told += number
      Account:
        key: number
        attributes:
          number: int
          balance: {type: int, default: 0}
      Transfer:
        key: number
        attributes:
          number: int
          books: Books
          source: Account
          target: Account
          memo: string
          confirmed: {type: bool, default: false}
        rules:
          book:
            on: created
            run: separate
            do: |
              books.booked += number
              emit booked(number = number)
        triggers:
          confirmation:
            auto: true
            when: confirmed
            within: 3s
            do: books.confirmed += number
            timeout: books.expired += number
    constraints:
      balanced: {check: sum(Account.balance) == 0, mode: deferred}
    """);

  private static final int ACCOUNTS = 4;
  private static final int KEPT = 8;
  private static final long LONG_AFTER_SECONDS = 1_000_000_000;

  private Bank() {}

  static long steps(Session session) {
    return session.read(tx -> (Long) tx.query("sum(Books.steps)"));
  }

  static long number(Message message) {
    return (Long) message.fields().get("number");
  }

  /** Commits the steps after those that are there, up to the given one. */
  static void runTo(long last, Session session, HandClock clock) {
    for (long n = steps(session) + 1; n <= last; n++) {
      clock.set(n);
      session.write(step(n));
    }
  }

  static Consumer<Transaction> step(long n) {
    return tx -> {
      assertThat(tx.execute("let number = next('step')").values()).containsEntry("number", n);
      if (n == 1) {
        tx.execute(
            "create Books(); for i in range(0, n) { create Account(number = i) }",
            Map.of("n", ACCOUNTS));
      }
      tx.execute(
          """
    let t = create Transfer(number = n, books = first(Books), source = Account[a], target = Account[b], memo = memo)
    t.source.balance -= n
    t.target.balance += n
    t.books.steps += 1
    t.books.recent[0] = n; t.books.recent[n] = n; if n > 3 { t.books.recent -= n - 3 }
    if n % 3 == 0 { Transfer[n - 2].confirmed = true }
    if n > kept { delete Transfer[n - kept] }
            if n % 5 == 0 { forget t.source }
    """,
          Map.of(
              "n", n, "a", n % ACCOUNTS, "b", (n + 1) % ACCOUNTS, "memo", memo(n), "kept", KEPT));
    };
  }

  /** The same step, which also starts the two tasks of {@link Clearing}. */
  static Consumer<Transaction> stepWithTasks(long n) {
    return step(n)
        .andThen(
            tx ->
                tx.execute(
                    "let b = first(Books); b.started += 1; start b.clear(n); start b.tell(n)",
                    Map.of("n", n)));
  }

  /** Opens the database long after its last deadline, checks all of it, and gives its steps. */
  static long audit(Path directory, Known known) {
    try (Session session =
        Tenet.builder(SCHEMA).directory(directory).clock(HandClock.at(LONG_AFTER_SECONDS)).open()) {
      long steps = steps(session);
      assertThat(steps).as("steps").isBetween(known.leastSteps(), known.mostSteps());
      session.read(tx -> auditObjects(tx, steps));
      List<Long> messages = session.messages().stream().map(Bank::number).toList();
      long taken = steps - messages.size();
      assertThat(messages).as("messages").isEqualTo(numbers(taken + 1, steps).boxed().toList());
      assertThat(taken).as("messages gone").isBetween(known.leastTaken(), known.mostTaken());
      Clearing.audit(session, known);
      session.dryRun(
          tx ->
              assertThat(tx.execute("let number = next('step')").values())
                  .as("the counter")
                  .containsEntry("number", steps + 1));
      assertThat(session.verify()).isEmpty();
      return steps;
    }
  }

  private static long auditObjects(Transaction tx, long steps) {
    long all = numbers(1, steps).sum();
    long confirmed = numbers(1, steps - 2).filter(n -> n % 3 == 1).sum();
    assertThat(tx.query("[sum(Books.booked), sum(Books.confirmed), sum(Books.expired)]"))
        .as("sums over the separate actions, the firings and the timeouts")
        .isEqualTo(List.of(all, confirmed, all - confirmed));
    assertThat(tx.query("Account.balance"))
        .as("balances")
        .isEqualTo(
            LongStream.range(0, steps == 0 ? 0 : ACCOUNTS)
                .mapToObj(account -> balance(account, steps))
                .toList());
    assertThat(tx.query("Transfer.memo"))
        .as("transfers")
        .isEqualTo(numbers(Math.max(1, steps - KEPT + 1), steps).mapToObj(Bank::memo).toList());
    assertThat(tx.query("[v for b in Books for v in values(b.recent)]"))
        .as("the entries of a map")
        .isEqualTo(
            LongStream.concat(
                    LongStream.of(steps).filter(n -> n > 0), numbers(Math.max(1, steps - 2), steps))
                .boxed()
                .toList());
    assertThat(tx.query("count(activations()) + count(failures())")).isEqualTo(0L);
    return steps;
  }

  private static long balance(long account, long steps) {
    return numbers(1, steps)
        .map(n -> n % ACCOUNTS == account ? -n : (n + 1) % ACCOUNTS == account ? n : 0)
        .sum();
  }

  /** Of uneven length, so that commits begin anywhere in a sector and span several. */
  private static String memo(long n) {
    return n + "x".repeat((int) (n * n * 37 % 900));
  }

  private static LongStream numbers(long first, long last) {
    return LongStream.rangeClosed(first, last);
  }
}
