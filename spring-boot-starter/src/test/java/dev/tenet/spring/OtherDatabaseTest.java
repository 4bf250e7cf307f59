package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.TaskAttempt;
import dev.tenet.Transaction;
import dev.tenet.testkit.VirtualClock;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;

/** Tenet beside a SQL database. {@link WholeApplicationTest} has it beside JPA. */
class OtherDatabaseTest {
  static class Ledger {
    @Autowired JdbcTemplate jdbc;
    @Autowired Transaction tx;
    final AtomicInteger calls = new AtomicInteger();

    @TenetTask("Payment.post")
    @Transactional
    void post(TaskAttempt task, BigDecimal amount) {
      jdbc.update("merge into ledger key (id) values (?, ?)", task.id(), amount);
      int call = calls.incrementAndGet();
      if (call == 1) {
        throw new IllegalStateException("before the commit");
      }
      if (call == 2) {
        TransactionSynchronizationManager.registerSynchronization(
            new TransactionSynchronization() {
              @Override
              public void afterCommit() {
                throw new IllegalStateException("after the commit");
              }
            });
      }
    }

    @Transactional("tenet")
    void pay(int amount) {
      tx.create("Payment", Map.of("amount", amount));
    }

    @Transactional
    void plainly(Runnable work) {
      work.run();
    }
  }

  /** Each Spring Boot has them in another package. */
  private static final Class<?>[] JDBC =
      Stream.of(
              "autoconfigure.jdbc.DataSourceTransactionManagerAutoConfiguration",
                  "jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration",
              "autoconfigure.transaction.TransactionAutoConfiguration",
                  "transaction.autoconfigure.TransactionAutoConfiguration")
          .map(name -> "org.springframework.boot." + name)
          .filter(name -> ClassUtils.isPresent(name, null))
          .map(name -> ClassUtils.resolveClassName(name, null))
          .toArray(Class<?>[]::new);

  private final VirtualClock clock = new VirtualClock(Instant.EPOCH);
  private final EmbeddedDatabase sql =
      new EmbeddedDatabaseBuilder()
          .setType(EmbeddedDatabaseType.H2)
          .generateUniqueName(true)
          .build();
  private final JdbcTemplate jdbc = new JdbcTemplate(sql);

  @AfterEach
  void close() {
    sql.shutdown();
  }

  private ApplicationContextRunner context(boolean declared) {
    jdbc.execute("create table ledger (id varchar primary key, amount decimal)");
    ApplicationContextRunner runner =
        Shop.bare()
            .withPropertyValues("tenet.schema=classpath:bridge.yaml")
            .withConfiguration(AutoConfigurations.of(JDBC))
            .withBean(DataSource.class, () -> sql)
            .withBean(JdbcTemplate.class, () -> jdbc)
            .withBean(Clock.class, () -> clock)
            .withBean(Ledger.class);
    return declared ? runner.withBean("own", JdbcTransactionManager.class, sql) : runner;
  }

  private List<Integer> amounts() {
    return jdbc.queryForList("select amount from ledger", Integer.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void plainTransactionalKeepsItsMeaningAndIsNotAtomicWithTenet(boolean declared) {
    context(declared)
        .run(
            context -> {
              Ledger ledger = context.getBean(Ledger.class);
              Session session = context.getBean(Session.class);
              session.pauseWork();
              List<Integer> outcomes = new ArrayList<>();

              assertThatThrownBy(
                      () ->
                          ledger.plainly(
                              () -> {
                                jdbc.update("insert into ledger values ('x', 1)");
                                TransactionSynchronizationManager.registerSynchronization(
                                    new TransactionSynchronization() {
                                      @Override
                                      public void afterCompletion(int status) {
                                        outcomes.add(status);
                                      }
                                    });
                                ledger.pay(5);
                                jdbc.update("insert into ledger values ('y', 1)");
                                context.getBean(Transaction.class).now();
                              }))
                  .isInstanceOf(NoTransactionException.class)
                  .hasMessageContaining("@Transactional(\"tenet\")");

              assertThat(amounts()).isEmpty();
              assertThat(outcomes).containsExactly(TransactionSynchronization.STATUS_ROLLED_BACK);
              assertThat(Shop.query(session, "count(Payment)")).isEqualTo(1L);
              assertThat(context.getBeanProvider(PlatformTransactionManager.class).getIfUnique())
                  .isInstanceOf(JdbcTransactionManager.class)
                  .isSameAs(context.getBean(TransactionManager.class))
                  .isSameAs(context.getBean(TransactionTemplate.class).getTransactionManager());
            });
  }

  @Test
  void aTaskCarriesEachCommittedPaymentOverExactlyOnce() {
    context(false)
        .run(
            context -> {
              Ledger ledger = context.getBean(Ledger.class);
              Session session = context.getBean(Session.class);
              assertThatThrownBy(() -> ledger.pay(-1)).isInstanceOf(RefusedException.class);
              ledger.pay(5);
              await().until(() -> Shop.query(session, "first(tasks()).attempts").equals(1L));
              assertThat(amounts()).isEmpty();

              clock.advance(Duration.ofSeconds(1));
              await().until(() -> Shop.query(session, "first(tasks()).attempts").equals(2L));
              assertThat(amounts()).containsExactly(5);

              clock.advance(Duration.ofSeconds(2));
              await().until(() -> Shop.query(session, "count(tasks())").equals(0L));
              assertThat(amounts()).containsExactly(5);
            });
  }
}
