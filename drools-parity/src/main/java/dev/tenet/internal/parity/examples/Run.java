package dev.tenet.internal.parity.examples;

import dev.tenet.internal.parity.Engine;
import dev.tenet.internal.parity.FactText;
import dev.tenet.internal.parity.Facts;
import dev.tenet.internal.parity.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What one engine made of an example: for each transaction, its firings and the facts after it. */
record Run(List<List<String>> firings, List<List<String>> facts) {
  static Run of(Example example, Rules rules) {
    Run run = new Run(new ArrayList<>(), new ArrayList<>());
    Instances instances = new Instances(rules.classes(), example.packageName());
    try (Engine engine = rules.start(example.globals())) {
      for (Consumer<Facts> transaction : example.transactions().apply(instances)) {
        run.firings.add(engine.transact(transaction));
        run.facts.add(FactText.sorted(engine.facts()));
      }
    }
    return run;
  }
}
