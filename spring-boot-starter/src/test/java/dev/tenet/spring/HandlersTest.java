package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Message;
import dev.tenet.Ref;
import dev.tenet.Session;
import dev.tenet.TaskAttempt;
import dev.tenet.Transaction;
import dev.tenet.TypedEntity;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.annotation.Transactional;

@SuppressWarnings("unused") // The starter calls the methods.
class HandlersTest {
  enum Size {
    small,
    large
  }

  record Box(Size size, List<String> tags) {}

  interface Account extends TypedEntity {}

  interface Note extends TypedEntity {}

  record Greeting(Ref<Account> account, Long times) {}

  /** It needs the session, and opening the session needs it. */
  static class Everything {
    final List<Object> calls = new CopyOnWriteArrayList<>();
    private final Session session;

    Everything(Session session) {
      this.session = session;
    }

    @TenetTask("Account.charge")
    CompletionStage<String> charge(Box box, TaskAttempt task, BigDecimal amount)
        throws IOException {
      if (amount.signum() == 0) {
        throw new IOException("nothing to pay");
      }
      calls.add(box);
      return CompletableFuture.completedFuture(
          amount + " from " + task.object() + " of " + Shop.names(session));
    }

    @TenetMessage
    void greeted(Greeting greeting, String name, Message message) {
      calls.add(message.name() + " " + name + " " + greeting.account() + " " + greeting.times());
    }

    @TenetMessage(value = "fromAScript", checked = false)
    void scripted(int n) {
      calls.add(n);
    }

    @TenetFunction("rate")
    long exchange(String code) {
      return 7;
    }
  }

  private static void run(Session session, String statements) {
    session.write(tx -> tx.execute(statements));
    session.settle();
  }

  @Test
  void methodsHandleTasksMessagesAndFunctions() {
    Shop.withoutRates()
        .withBean(Everything.class)
        .run(
            context -> {
              Session session = context.getBean(Session.class);
              run(session, "(create Account(name = 'ada', balance = 2)).bill(9.50)");
              run(
                  session,
                  "Account['ada'].greet(); Account['ada'].wave(); emit fromAScript(n = 4)");

              assertThat(context.getBean(Everything.class).calls)
                  .containsExactly(
                      new Box(Size.small, List.of("a")),
                      "greeted ada Account['ada'] 2",
                      "greeted ada Account['ada'] null",
                      4);
              assertThat(Shop.query(session, "Account['ada'].receipt"))
                  .isEqualTo("9.50 from Account['ada'] of [ada]");
              assertThat(Shop.query(session, "Account['ada'].worth"))
                  .isEqualTo(new BigDecimal("14"));

              run(session, "Account['ada'].bill(0)");
              assertThat(Shop.query(session, "Account['ada'].problem")).isEqualTo("nothing to pay");
            });
  }

  @Test
  void aBeanThatNeedsTheSessionCanSupplyTheFunctionThatOpeningCalls(@TempDir Path data) {
    ApplicationContextRunner runner =
        Shop.withoutRates().withBean(Everything.class).withPropertyValues("tenet.db=" + data);
    runner.run(
        context ->
            run(context.getBean(Session.class), "create Account(name = 'ada', balance = 1)"));
    runner.run(
        context ->
            assertThat(Shop.query(context.getBean(Session.class), "Account['ada'].worth"))
                .isEqualTo(new BigDecimal("7")));
  }

  /** It writes while it is made and while it is destroyed. */
  static class Early implements InitializingBean, DisposableBean {
    final List<String> events = new CopyOnWriteArrayList<>();
    private final Session session;

    Early(Session session) {
      this.session = session;
    }

    @Override
    public void afterPropertiesSet() {
      run(
          session,
          "if count(Account) == 0 { create Account(name = 'ada') }; Account['ada'].greet(); Account['ada'].bill(1)");
      events.add("made");
    }

    @TenetMessage
    void greeted() {
      events.add("message");
    }

    @TenetTask("Account.charge")
    String charge() {
      events.add("task");
      return "paid";
    }

    @Override
    public void destroy() {
      run(session, "Account['ada'].greet(); Account['ada'].bill(1)");
      events.add("destroyed");
    }
  }

  @Test
  void workWaitsForTheContextAndEndsBeforeItsBeansDo(@TempDir Path data) {
    for (int each : List.of(1, 2)) {
      AtomicReference<List<String>> events = new AtomicReference<>();
      Shop.context()
          .withBean(Early.class)
          .withPropertyValues("tenet.db=" + data)
          .run(
              context -> {
                events.set(context.getBean(Early.class).events);
                context.getBean(Session.class).settle();
              });

      // The second start also finds what the first left as it closed.
      assertThat(events.get()).startsWith("made").endsWith("destroyed").hasSize(2 + 2 * each);
    }
  }

  @Test
  void aContextThatIsStoppedDoesNoWorkUntilItIsStartedAgain() {
    Shop.withoutRates()
        .withBean(Everything.class)
        .run(
            context -> {
              Session session = context.getBean(Session.class);
              context.stop();
              run(session, "emit fromAScript(n = 1)");
              assertThat(context.getBean(Everything.class).calls).isEmpty();

              context.start();
              session.settle();
              assertThat(context.getBean(Everything.class).calls).containsExactly(1);
            });
  }

  static class Counter {
    @Autowired Transaction tx;

    @TenetMessage
    @Transactional
    void greeted(String name) {
      tx.execute("Account[name].balance += 1", Map.of("name", name));
    }
  }

  @Test
  void aHandlerIsCalledThroughItsProxy() {
    Shop.context()
        .withBean(Counter.class)
        .run(
            context -> {
              Session session = context.getBean(Session.class);
              run(session, "(create Account(name = 'ada')).greet()");
              assertThat(Shop.query(session, "Account['ada'].balance")).isEqualTo(1L);
            });
  }

  @Transactional
  static class Locking {
    @TenetTask("Account.charge")
    String charge() {
      return "paid";
    }
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aTaskWithNoMethodAndOneThatHoldsUpTheWritersArePointedOut(CapturedOutput output) {
    LoggingSystem logging = LoggingSystem.get(getClass().getClassLoader());
    logging.setLogLevel("dev.tenet", LogLevel.WARN);
    try {
      Shop.withoutRates()
          .withBean(Everything.class)
          .run(context -> assertThat(output).doesNotContain("@TenetTask", "@Transactional"));
      Shop.context()
          .run(
              context ->
                  assertThat(output)
                      .contains("No bean has a @TenetTask method for [Account.charge]"));
      Shop.context()
          .withBean(Locking.class)
          .run(context -> assertThat(output).contains("Locking.charge is @Transactional"));
    } finally {
      logging.setLogLevel("dev.tenet", null);
    }
  }

  @Test
  void lazyBeansAreHandlersToo() {
    Shop.withoutRates()
        .withBean(Everything.class)
        .withInitializer(
            context ->
                context.addBeanFactoryPostProcessor(
                    new LazyInitializationBeanFactoryPostProcessor()))
        .run(
            context -> {
              run(context.getBean(Session.class), "emit fromAScript(n = 1)");
              assertThat(context.getBean(Everything.class).calls).containsExactly(1);
            });
  }

  enum OnlySmall {
    small
  }

  record WrongBox(OnlySmall size, List<Long> tags, int weight) {}

  record StaleCall() {
    static final String NAME = "Account.refund";

    public static StaleCall of(TaskAttempt task) {
      return new StaleCall();
    }
  }

  static class Wrong {
    @TenetTask("Acount.charge")
    void misspelt() {}

    @TenetTask("Account.charge")
    int types(double amount, WrongBox box, String amont, StaleCall stale) {
      return 0;
    }

    @TenetTask("Account.charge")
    void twice() {}

    @TenetMessage("greted")
    void unknown() {}

    @TenetMessage("greeted")
    Future<?> later(String account) {
      return null;
    }

    @TenetMessage
    void greeted(Ref<Note> account) {}

    @TenetFunction
    double rate() {
      return 1;
    }
  }

  @Test
  void everyWrongNameAndTypeIsToldAtTheStart() {
    assertThat(Shop.analysis(Shop.withoutRates().withBean(Wrong.class)))
        .contains(
            "HandlersTest$Wrong.misspelt():\n    the schema has no task 'Acount.charge'; it has Account.charge",
            "the result is int in Java, but string in the schema; use String",
            "the result is void in Java",
            "the parameter 'amount' is double in Java, but decimal in the schema; use BigDecimal",
            "WrongBox.size has the values [small] in Java, but [small, large] in the schema",
            "each element of WrongBox.tags is Long in Java, but string in the schema",
            "the component WrongBox.weight, but the schema has only [size, tags]",
            "the parameter 'amont' is not among those of the task 'Account.charge', which are [amount, box]",
            "StaleCall is not the record of the task 'Account.charge'",
            "the task 'Account.charge' already has",
            "the schema has no message 'greted'; it has greeted, reminded",
            "it must return void",
            "the parameter 'account' is Ref<Note> in Java, but Account in the schema",
            "the parameter 'account' is String in Java, but Account in the schema; use ObjectRef",
            "it must take the parameters of the host function 'rate', which are [currency]",
            "the result is double in Java, but decimal in the schema");
  }

  @Transactional
  static class Hidden {
    @TenetMessage
    private void greeted() {}

    @TenetMessage
    final void reminded() {}
  }

  @Test
  void aMethodThatItsProxyCannotReachIsToldAtTheStart() {
    assertThat(Shop.analysis(Shop.context().withBean(Hidden.class)))
        .contains("Hidden.greeted()", "Hidden.reminded():\n    it is final");
  }

  @Configuration(proxyBeanMethods = false)
  static class Vague {
    @Bean
    String impatient(Session session) {
      return Shop.names(session).toString();
    }

    @Bean
    Object handler() {
      return new Object() {
        @TenetMessage
        void greeted() {}
      };
    }
  }

  @Test
  void aHandlerThatCameTooLateIsNotPassedOver() {
    assertThat(Shop.analysis(Shop.context().withUserConfiguration(Vague.class)))
        .contains("greeted()", "declare that class");
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void whatATaskThrowsIsLoggedWithItsStack(CapturedOutput output) {
    LoggingSystem logging = LoggingSystem.get(getClass().getClassLoader());
    logging.setLogLevel("dev.tenet", LogLevel.WARN);
    try {
      Shop.withoutRates()
          .withBean(Everything.class)
          .run(
              context ->
                  run(
                      context.getBean(Session.class),
                      "(create Account(name = 'ada', balance = 2)).bill(0)"));
      assertThat(output)
          .contains(
              "at the task Account.charge",
              "java.io.IOException: nothing to pay",
              "Everything.charge(");
    } finally {
      logging.setLogLevel("dev.tenet", null);
    }
  }
}
