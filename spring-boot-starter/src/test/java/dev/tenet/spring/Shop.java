package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.Typed;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.support.SpringFactoriesLoader;

/** What the tests share. */
final class Shop {
  static final Schema SCHEMA = Schema.loadResource("shop/shop.yaml");

  static class Rates {
    @TenetFunction
    BigDecimal rate(String currency) {
      return currency.equals("EUR") ? BigDecimal.TEN : BigDecimal.ONE;
    }
  }

  private Shop() {}

  static ApplicationContextRunner bare() {
    return new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(TenetAutoConfiguration.class));
  }

  static ApplicationContextRunner withoutRates() {
    return bare().withBean(Schema.class, () -> SCHEMA);
  }

  static ApplicationContextRunner context() {
    return withoutRates().withBean(Rates.class);
  }

  static void open(Transaction tx, String name, int balance) {
    tx.create("Account", Map.of("name", name, "balance", balance));
  }

  static Object query(Session session, String expression) {
    return session.read(tx -> tx.query(expression));
  }

  static List<String> names(Session session) {
    return Typed.list(query(session, "[a.name for a in Account]"), String.class);
  }

  /** What Spring Boot would print of a start that fails. */
  static String analysis(ApplicationContextRunner runner) {
    List<FailureAnalysis> found = new ArrayList<>();
    runner.run(
        context -> {
          assertThat(context).hasFailed();
          SpringFactoriesLoader.forDefaultResourceLocation()
              .load(
                  FailureAnalyzer.class,
                  SpringFactoriesLoader.FailureHandler.handleMessage((message, failure) -> {}))
              .stream()
              .flatMap(analyzer -> Stream.ofNullable(analyzer.analyze(context.getStartupFailure())))
              .forEach(found::add);
          assertThat(found).as("an analysis of %s", context.getStartupFailure()).isNotEmpty();
        });
    return found.get(0).getDescription() + "\n" + found.get(0).getAction();
  }
}
