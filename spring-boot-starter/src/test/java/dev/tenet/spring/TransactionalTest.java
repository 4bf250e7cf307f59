package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_MANDATORY;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NESTED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NEVER;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_REQUIRED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_REQUIRES_NEW;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_SUPPORTS;

import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.spring.test.TenetTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.TransactionUsageException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

@Timeout(60)
@TenetTest(properties = "tenet.schema=classpath:shop/shop.yaml")
class TransactionalTest {
  static class Bank {
    @Autowired Transaction tx;

    @Transactional
    void run(Callable<?> work) throws Exception {
      work.call();
    }

    @Transactional(rollbackFor = IOException.class)
    void strictly(Callable<?> work) throws Exception {
      work.call();
    }

    @Transactional(readOnly = true)
    Object look(Supplier<?> work) {
      return work.get();
    }

    @Transactional(isolation = Isolation.READ_COMMITTED)
    boolean open(String name, int balance) {
      Shop.open(tx, name, balance);
      return true;
    }
  }

  static class Listener {
    @Autowired Session session;

    @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT)
    void before(String name) {
      session.write(tx -> Shop.open(tx, name + " before", 0));
    }

    @TransactionalEventListener
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    void committed(String name) {
      session.write(tx -> Shop.open(tx, name + " after", 0));
    }

    @TransactionalEventListener(phase = TransactionPhase.AFTER_ROLLBACK)
    void rolledBack(String name) {
      session.write(tx -> Shop.open(tx, name + " undone", 0));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @Import({Bank.class, Listener.class, Shop.Rates.class})
  static class Beans {}

  @Autowired Bank bank;
  @Autowired Session session;
  @Autowired Transaction tx;
  @Autowired PlatformTransactionManager manager;
  @Autowired TransactionTemplate template;
  @Autowired ApplicationEventPublisher events;

  private void with(int propagation, Consumer<TransactionStatus> work) {
    new TransactionTemplate(manager, new DefaultTransactionDefinition(propagation))
        .executeWithoutResult(work);
  }

  @AfterEach
  void theThreadIsLeftClean() {
    assertThat(TransactionSynchronizationManager.isSynchronizationActive()).isFalse();
    assertThat(TransactionSynchronizationManager.isActualTransactionActive()).isFalse();
    assertThatThrownBy(tx::now)
        .isInstanceOf(NoTransactionException.class)
        .hasMessageContaining("@Transactional");
  }

  @Test
  void methodsAndTheSessionJoinOneTransaction() throws Exception {
    long before = session.statistics().commits();
    bank.run(
        () -> {
          bank.open("a", 1);
          assertThat(session.write(joined -> bank.open("b", 1)).sequence()).isZero();
          return assertThat(Shop.names(session)).containsExactly("a", "b");
        });
    session.write(outer -> bank.open("c", 1));

    assertThat(session.statistics().commits()).isEqualTo(before + 2);
    assertThat(Shop.names(session)).containsExactly("a", "b", "c");
  }

  @Test
  void aRefusalUndoesEverythingWhetherItComesAtOnceOrAtTheCommit() {
    assertThatThrownBy(() -> bank.run(() -> bank.open("a", 1) && bank.open("b", -1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Account.covered");
    AtomicBoolean returned = new AtomicBoolean();
    assertThatThrownBy(() -> bank.run(() -> returned.getAndSet(bank.open("a", 1001))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Account.capped");

    assertThat(returned).isTrue();
    assertThat(Shop.names(session)).isEmpty();
  }

  private Callable<?> failing(String name, int balance, Exception failure) {
    return () -> {
      bank.open(name, balance);
      throw failure;
    };
  }

  @Test
  void aCheckedExceptionCommitsUnlessTheMethodSaysOtherwise() {
    IOException checked = new IOException();
    RuntimeException unchecked = new IllegalStateException();
    assertThatThrownBy(() -> bank.run(failing("checked", 1, checked))).isSameAs(checked);
    assertThatThrownBy(() -> bank.strictly(failing("strict", 1, checked))).isSameAs(checked);
    assertThatThrownBy(() -> bank.run(failing("unchecked", 1, unchecked))).isSameAs(unchecked);
    assertThatThrownBy(() -> bank.run(failing("refused", 1001, checked)))
        .isInstanceOf(RefusedException.class);

    assertThat(Shop.names(session)).containsExactly("checked");
  }

  @Test
  void rollbackOnlyIsSilentForTheMethodThatBeganAndLoudForOneThatJoined() {
    String value =
        template.execute(
            status -> {
              bank.open("a", 1);
              status.setRollbackOnly();
              return "kept";
            });
    assertThatThrownBy(
            () ->
                template.executeWithoutResult(
                    outer -> {
                      bank.open("b", 1);
                      with(PROPAGATION_REQUIRED, TransactionStatus::setRollbackOnly);
                    }))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertThatThrownBy(
            () ->
                bank.run(
                    () ->
                        catchThrowable(
                            () -> bank.run(failing("c", 1, new IllegalStateException())))))
        .isInstanceOf(UnexpectedRollbackException.class);

    assertThat(value).isEqualTo("kept");
    assertThat(Shop.names(session)).isEmpty();
  }

  @Test
  void aNestedMethodAJoinedWriteAndAnAttemptAreEachUndoneAlone() throws Exception {
    bank.run(
        () -> {
          bank.open("first", 1);
          assertThatThrownBy(
                  () ->
                      with(
                          PROPAGATION_NESTED,
                          status -> {
                            bank.open("a", 1);
                            bank.open("b", -1);
                          }))
              .isInstanceOf(RefusedException.class);
          with(
              PROPAGATION_NESTED,
              status -> {
                bank.open("c", 1);
                status.setRollbackOnly();
              });
          assertThatThrownBy(
                  () ->
                      session.write(
                          joined -> {
                            bank.open("d", 1);
                            throw new IllegalStateException("own");
                          }))
              .hasMessage("own");
          assertThat(tx.attempt(() -> bank.open("e", -1))).isPresent();
          with(PROPAGATION_NESTED, status -> bank.open("last", 1));
          return null;
        });

    assertThat(Shop.names(session)).containsExactly("first", "last");
  }

  @Test
  void aReadOnlyMethodCannotWriteAndLetsAWriterGoAhead() {
    assertThatThrownBy(() -> bank.look(() -> bank.open("a", 1)))
        .hasMessageContaining("read transaction");
    assertThatThrownBy(() -> bank.look(() -> session.write(joined -> {})))
        .isInstanceOf(IllegalTransactionStateException.class);

    Object seen =
        bank.look(
            () -> {
              CompletableFuture.runAsync(() -> bank.open("b", 1)).join();
              return tx.query("count(Account)");
            });

    assertThat(seen).isEqualTo(0L);
    assertThat(Shop.names(session)).containsExactly("b");
  }

  private String outcomeOf(int propagation) {
    StringBuilder seen = new StringBuilder();
    Throwable thrown =
        catchThrowable(
            () ->
                with(
                    propagation,
                    status ->
                        seen.append(
                            !status.hasTransaction()
                                ? "none"
                                : status.isNewTransaction()
                                    ? "new"
                                    : status.isNested() ? "nested" : "joined")));
    return thrown == null ? seen.toString() : thrown.getClass().getSimpleName();
  }

  @Test
  void eachPropagationDoesWhatTheManualSays() {
    Map.of(
            PROPAGATION_REQUIRED, List.of("new", "joined"),
            PROPAGATION_NESTED, List.of("new", "nested"),
            PROPAGATION_SUPPORTS, List.of("none", "joined"),
            PROPAGATION_MANDATORY, List.of("IllegalTransactionStateException", "joined"),
            PROPAGATION_NEVER, List.of("none", "IllegalTransactionStateException"),
            PROPAGATION_REQUIRES_NEW, List.of("new", "TransactionSuspensionNotSupportedException"),
            PROPAGATION_NOT_SUPPORTED,
                List.of("none", "TransactionSuspensionNotSupportedException"))
        .forEach(
            (propagation, expected) ->
                assertThat(
                        List.of(
                            outcomeOf(propagation),
                            template.execute(status -> outcomeOf(propagation))))
                    .isEqualTo(expected));
  }

  @Test
  void aTransactionThatOutlastsItsTimeoutIsUndone() {
    TransactionTemplate timed = new TransactionTemplate(manager);
    timed.setTimeout(1);
    assertThatThrownBy(
            () ->
                timed.executeWithoutResult(
                    status -> {
                      bank.open("slow", 1);
                      await()
                          .pollInSameThread()
                          .until(
                              () ->
                                  catchThrowable(tx::now) instanceof TransactionTimedOutException);
                    }))
        .isInstanceOf(TransactionTimedOutException.class);
    timed.setTimeout(600);
    timed.executeWithoutResult(status -> bank.open("quick", 1));

    assertThat(Shop.names(session)).containsExactly("quick");
  }

  @Test
  void whatCannotJoinSaysSo() {
    List<Runnable> calls =
        List.of(
            () -> session.writeOnce("key", joined -> {}),
            () -> session.dryRun(joined -> {}),
            () -> session.writeAsync(joined -> {}).join(),
            () -> session.apply(Shop.SCHEMA, false),
            () -> session.as("eve").write(joined -> {}));
    template.executeWithoutResult(
        status ->
            calls.forEach(
                call ->
                    assertThatThrownBy(call::run)
                        .isInstanceOf(IllegalTransactionStateException.class)));

    assertThatThrownBy(() -> manager.getTransaction(null))
        .isInstanceOf(TransactionUsageException.class)
        .hasMessageContaining("@TenetTest");
  }

  private void announce(String name, int balance) {
    events.publishEvent(name);
    bank.open(name, balance);
  }

  @Test
  void listenersHearTheTrueOutcomeAndMayWrite() {
    template.executeWithoutResult(status -> announce("a", 1));
    assertThatThrownBy(() -> template.executeWithoutResult(status -> announce("b", 1001)))
        .isInstanceOf(RefusedException.class);
    session.dryRun(own -> announce("c", 1));
    session.writeAsync(own -> announce("d", 1)).join();
    session.writeOnce("key", own -> announce("e", 1));
    session.writeOnce("key", own -> announce("f", 1));

    assertThat(Shop.names(session))
        .containsExactly(
            "a",
            "a before",
            "a after",
            "b undone",
            "c undone",
            "d",
            "d before",
            "d after",
            "e",
            "e before",
            "e after");
  }

  @Test
  void threadsDoNotShareATransaction() {
    bank.open("a", 0);
    IntStream.range(0, 4)
        .mapToObj(
            each ->
                CompletableFuture.runAsync(
                    () ->
                        IntStream.range(0, 100)
                            .forEach(
                                n ->
                                    template.executeWithoutResult(
                                        status -> {
                                          tx.execute("Account['a'].balance += 1");
                                          if (n % 2 == 0) {
                                            status.setRollbackOnly();
                                          }
                                        })),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(Shop.query(session, "Account['a'].balance")).isEqualTo(200L);
  }
}
