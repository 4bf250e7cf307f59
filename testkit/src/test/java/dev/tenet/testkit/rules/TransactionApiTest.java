package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Activation;
import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.Failure;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransactionApiTest extends EngineFixture {
  private static final String BANK =
      """
      schema: bank
      functions: {fee: {params: {amount: int}, returns: int}}
      classes:
        Account:
          key: name
          attributes: {name: string, balance: {type: int, default: 0}, debt: {type: int, default: 0}, tags: set<string>, pin: int}
          derived: {charge: fee(balance)}
          methods:
            deposit: {params: {amount: int}, returns: int, do: balance += amount; return balance}
          constraints:
            covered: balance >= 0
            modest: {check: debt <= 100, mode: deferred}
          triggers:
            pay: {when: "true", do: "if balance < 10 { abort 'short' }; balance -= 10; emit paid(by = user())"}
            rich: {when: balance > 1000}
          rules:
            audit: {on: read(pin), run: separate, do: emit audited()}
      """;

  private Tenet.Builder bank() {
    return onDisk(BANK).function("fee", arguments -> 160 / (12 - (Long) arguments.get(0)));
  }

  @BeforeEach
  void createAccount() {
    open(bank());
    run("create Account(name = 'a', balance = 4)");
  }

  private static Entity account(Transaction tx) {
    return tx.find("Account", "a").orElseThrow();
  }

  @Test
  void anEntityIsWrittenCalledAndDeletedAndKeepsItsId() {
    long id =
        session.writeAndGet(
            tx -> {
              Entity b = tx.create("Account", Map.of("name", "b", "balance", (short) 1));
              b.add("tags", "x");
              b.add("tags", "y");
              b.remove("tags", "x");
              assertThat(b.call("deposit", 2)).isEqualTo(3L);
              Activation rich = b.activate("rich");
              assertThat(List.of(tx.deactivate(rich), tx.deactivate(rich)))
                  .containsExactly(true, false);
              account(tx).delete();
              return b.id();
            });
    open(bank());
    assertThat(session.<Object>read(tx -> tx.byId(id).orElseThrow().get("tags")))
        .isEqualTo(Set.of("y"));
    assertThat(query("Account.name")).isEqualTo(List.of("b"));
  }

  @Test
  void parametersAreBoundAndNeverSpliced() {
    String name = "x'); delete Account; ('";
    session.write(tx -> tx.execute("create Account(name = n)", Map.of("n", name)));
    assertThat(query("Account.name")).isEqualTo(List.of("a", name));
  }

  @Test
  void catchingARefusalDoesNotRescueTheTransactionButAnAttemptDoes() {
    assertThat(
            refusal(() -> session.write(tx -> refusal(() -> account(tx).set("balance", -1))))
                .rule())
        .isEqualTo("Account.covered");
    Commit commit =
        session.write(
            tx -> {
              account(tx).set("debt", 1);
              Optional<RefusedException> refused =
                  tx.attempt(
                      () ->
                          tx.execute(
                              "warn 'lost'; emit lost(); first(Account).debt = 2; first(Account).balance = -1"));
              assertThat(refused.orElseThrow().values()).isEqualTo(Map.of("balance", -1L));
              assertThat(tx.attempt(() -> account(tx).set("balance", 9))).isEmpty();
            });
    assertThat(commit.warnings()).isEmpty();
    assertThat(commit.messages()).isEmpty();
    assertThat(query("[first(Account).debt, first(Account).balance]")).isEqualTo(List.of(1L, 9L));
  }

  @Test
  void theCallersOwnExceptionComesBackUnwrappedAndUndoesItsWork() {
    RuntimeException own = new UnsupportedOperationException();
    assertThatThrownBy(
            () ->
                session.write(
                    tx -> {
                      account(tx).set("balance", 7);
                      throw own;
                    }))
        .isSameAs(own);
    session.write(
        tx ->
            assertThatThrownBy(
                    () ->
                        tx.attempt(
                            () -> {
                              account(tx).set("balance", 8);
                              throw own;
                            }))
                .isSameAs(own));
    assertThat(query("first(Account).balance")).isEqualTo(4L);
  }

  @Test
  void checkListsWhatTheCommitWouldRefuseAndTheTransactionGoesOn() {
    session.write(
        tx -> {
          account(tx).set("debt", 101);
          assertThat(tx.check()).extracting(Violation::rule).containsExactly("Account.modest");
          account(tx).set("debt", 100);
          assertThat(tx.check()).isEmpty();
        });
    assertThat(
            refusal(
                    () ->
                        session.write(
                            tx -> {
                              account(tx).set("debt", 102);
                              tx.check();
                            }))
                .rule())
        .isEqualTo("Account.modest");
  }

  @Test
  void aRequiredConstraintHoldsAtTheCommitOfOneTransaction() {
    Consumer<Transaction> conserve =
        tx -> tx.require("conserved", "sum(Account.balance) == total", Map.of("total", 4));
    session.write(
        conserve.andThen(
            tx ->
                tx.execute("first(Account).balance = 1; create Account(name = 'b', balance = 3)")));
    assertThat(
            refusal(() -> session.write(conserve.andThen(tx -> account(tx).set("balance", 2))))
                .rule())
        .isEqualTo("conserved");
    session.write(
        tx -> {
          assertThat(
                  tx.attempt(
                      () -> {
                        conserve.accept(tx);
                        tx.execute("abort 'no'");
                      }))
              .isPresent();
          account(tx).set("balance", 2);
        });
  }

  @Test
  void aDryRunChecksAndReportsEverythingAndKeepsOnlyWhatItsReadsFired() {
    Commit commit =
        session.dryRun(
            tx ->
                tx.execute(
                    "let a = first(Account); a.balance = 50; activate a.pay(); warn text(a.pin)"));
    assertThat(texts(commit.fired())).containsExactly("Account.pay fired on Account['a']");
    assertThat(commit.warnings()).containsExactly("null");
    assertThat(refusal(() -> session.dryRun(tx -> account(tx).set("debt", 101))).rule())
        .isEqualTo("Account.modest");
    open(bank());
    assertThat(query("first(Account).balance")).isEqualTo(4L);
    assertThat(emitted()).containsExactly("audited[]");
  }

  @Test
  void aTransactionOrEntityIsOfNoUseOutsideItsCallback() {
    Transaction ended = session.writeAndGet(tx -> tx);
    Entity stale = session.read(TransactionApiTest::account);
    assertThatThrownBy(() -> ended.query("1")).hasMessageContaining("has ended");
    assertThatThrownBy(() -> stale.get("balance")).hasMessageContaining("has ended");
    assertThatThrownBy(() -> session.write(tx -> tx.execute("delete x", Map.of("x", stale))))
        .hasMessageContaining("another transaction");
    assertThatThrownBy(
            () ->
                session.write(
                    tx ->
                        CompletableFuture.runAsync(
                                () -> tx.query("1"), task -> new Thread(task).start())
                            .join()))
        .hasMessageContaining("only on the thread");
    assertThatThrownBy(() -> session.read(tx -> tx.execute("delete Account")))
        .hasMessageContaining("read transaction");
    assertThatThrownBy(() -> session.write(tx -> run("delete Account")))
        .hasMessageContaining("inside one of its own");
    session.write(tx -> tx.execute("delete x", Map.of("x", stale.ref())));
    assertThat(query("count(Account)")).isEqualTo(0L);
  }

  @Test
  void aHostFunctionIsNeededForWritingAndItsFailureIsAnErrorOfTheValue() {
    assertThat(query("first(Account).charge")).isEqualTo(20L);
    run("first(Account).balance = 12");
    assertThat(refusal(() -> query("first(Account).charge")))
        .hasCauseInstanceOf(ArithmeticException.class)
        .hasMessageContaining("the function fee failed");
    assertThatThrownBy(() -> open(onDisk(BANK)))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("fee");
  }

  @Test
  void localRulesAreCheckedOnWhatIsThereAndAreNotStored() {
    String local =
        "classes: {Account: {constraints: {small: balance < %d}, rules: {some: {when: balance > 0, do: emit some()}}}}";
    assertThat(refusal(() -> open(bank().localRules(local.formatted(4)))).rule())
        .isEqualTo("Account.small");
    open(bank().localRules(local.formatted(10)));
    assertThat(refusal("first(Account).balance = 10").rule()).isEqualTo("Account.small");
    run("first(Account).balance = 5; create Account(name = 'b', balance = 1)");
    open(bank());
    run("first(Account).balance = 10; create Account(name = 'c', balance = 1)");
    assertThat(emitted()).containsExactly("some[]");
  }

  @Test
  void theGuardDecidesWhoMayManageRules() {
    List<String> asked = new ArrayList<>();
    open(bank().guard((user, verb, rule) -> asked.add(verb + " " + rule) && "root".equals(user)));
    assertThat(refusal("ignore Account.covered").rule()).isEqualTo("guard");
    assertThat(
            refusal(() -> session.as("eve").write(tx -> tx.rules("constraints").suspend()))
                .reason())
        .isEqualTo("eve may not suspend Account.covered");
    assertThat(refusal(() -> session.apply(Schema.parse(BANK), false)).rule()).isEqualTo("guard");
    session
        .as("root")
        .write(
            tx ->
                tx.rules("Account.covered")
                    .forObject(account(tx))
                    .ignore(
                        () ->
                            tx.execute("first(Account).balance = -1; first(Account).balance = 1")));
    assertThat(asked)
        .containsExactly(
            "ignore Account.covered",
            "suspend Account.covered",
            "apply bank",
            "ignore Account.covered");
    assertThat(refusal("first(Account).balance = -1").rule()).isEqualTo("Account.covered");
  }

  @Test
  void aFailureIsRetriedAsItsOwnUserOrDiscarded() {
    session
        .as("ada")
        .write(
            tx -> {
              account(tx).activate("pay");
              account(tx).activate("pay");
            });
    open(bank());
    List<Failure> failures = session.read(Transaction::failures);
    assertThat(failures).extracting(Failure::rule).containsExactly("Account.pay", "Account.pay");
    session.write(
        tx -> {
          account(tx).set("balance", 100);
          tx.retry(failures.get(0).id());
          tx.discard(failures.get(1).id());
        });
    assertThatThrownBy(() -> session.write(tx -> tx.retry(failures.get(0).id())))
        .hasMessageContaining("no failure");
    open(bank());
    assertThat(session.read(Transaction::failures)).isEmpty();
    assertThat(query("first(Account).balance")).isEqualTo(90L);
    assertThat(emitted()).containsExactly("paid[ada]");
  }
}
