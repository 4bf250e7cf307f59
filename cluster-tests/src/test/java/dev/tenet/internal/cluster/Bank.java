package dev.tenet.internal.cluster;

import dev.tenet.Schema;
import java.util.Random;

/** The schema of these tests. */
final class Bank {
  static final String TEXT =
      """
      schema: bank
      version: 1
      classes:
        Account:
          key: name
          attributes:
            name: string
            balance: {type: int, default: 0}
            note: string
          constraints:
            covered: balance >= 0
        Transfer:
          attributes:
            ref: string
            source: {type: Account, required: true}
            target: {type: Account, required: true}
            amount: int
            patience: {type: duration, default: 1h}
            confirmed: {type: bool, default: false}
            timeouts: {type: int, default: 0}
            booked: {type: int, default: 0}
          rules:
            move: {on: created, do: "source.balance -= amount; target.balance += amount"}
            book: {on: created, run: separate, do: booked += 1}
          triggers:
            awaitConfirmation: {auto: true, when: confirmed, within: patience, timeout: timeouts += 1}
        Call:
          key: n
          attributes: {n: int, line: int, answer: string, problem: string}
          tasks:
            dial:
              returns: string
              timeout: 10m
              concurrency: 3
              lane: line
              done: answer = (answer ?? '') + result
              failed: problem = error
          rules:
            begin: {on: created, do: start dial()}
      """;

  static final Schema SCHEMA = Schema.parse(TEXT);

  static final String OPEN_ACCOUNTS =
      "for n in ['a', 'b', 'c'] { create Account(name = n, balance = 100) }";

  private Bank() {}

  static String transfer(String ref, Random random, String patience) {
    int source = random.nextInt(3);
    return "create Transfer(ref = '%s', source = Account['%c'], target = Account['%c'], amount = %d, patience = %s)"
        .formatted(
            ref,
            'a' + source,
            'a' + (source + 1 + random.nextInt(2)) % 3,
            1 + random.nextInt(40),
            patience);
  }
}
