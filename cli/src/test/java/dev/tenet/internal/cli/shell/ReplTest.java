package dev.tenet.internal.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Variables;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: shop
      classes:
        Customer:
          key: name
          attributes: {name: string, orders: {type: set<Order>, inverse: customer}}
        Order:
          attributes: {customer: Customer, cost: int}
          methods: {cancel: cost = 0}
          constraints: {positive: cost >= 0}
      """);

  /** Types entries, and keeps what is printed. */
  private record Typist(Iterator<String> entries, List<String> printed) implements Console {
    @Override
    public String read(String prompt) {
      return entries.hasNext() ? entries.next() : null;
    }

    @Override
    public boolean isInteractive() {
      return true;
    }

    @Override
    public void result(String text) {
      printed.add(text);
    }

    @Override
    public void notice(String text) {
      printed.add(text);
    }

    @Override
    public void close() {}
  }

  @Test
  void aPersonCanGoOnAfterAnEntryOfATransactionFails() {
    Typist typist =
        new Typist(
            List.of(
                    "begin",
                    "let o = create Order(cost = 5)",
                    "o.cost = 7; o.cost = -1",
                    "o.cots",
                    "1 / 0",
                    "o.cost",
                    "o.cancel()",
                    "commit",
                    "Order.cost")
                .iterator(),
            new ArrayList<>());
    try (Session session = Tenet.builder(SCHEMA).open()) {
      new Repl(SCHEMA, session, typist).run();
    }
    assertThat(typist.printed()).hasSize(6).endsWith("5", "ok", "0");
    assertThat(typist.printed().subList(0, 3)).allMatch(text -> text.endsWith("still open."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      count(Cu                         | [Customer]
      Customer['A.b'].                 | [name, orders]
      Customer.orders.c                | [cancel, cost, customer]
      for o in Order { o.customer.     | [name, orders]
      create Order(cost = 1, c         | [cost, customer]
      [x.n                             | [name]
      ada.                             | [name, orders]
      ad                               | [ada]
      """)
  void completionOffersWhatFitsAtTheCursor(String before, String names) {
    try (Session session = Tenet.builder(SCHEMA).open()) {
      Variables variables =
          session.writeAndGet(tx -> tx.execute("let ada = create Customer(name = 'Ada')"));
      assertThat(new Completions(SCHEMA, variables).at(before)).hasToString(names);
    }
  }
}
