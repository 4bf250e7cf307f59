package dev.tenet.internal.engine.transaction;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.Message;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.store.Instance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What a transaction has to report. */
public final class Outcome {
  final List<String> warnings = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();
  final List<Firing> fired = new ArrayList<>();

  /** For each firing, how long the journal was. */
  final List<Integer> places = new ArrayList<>();

  private final Txn tx;

  Outcome(Txn tx) {
    this.tx = tx;
  }

  void add(Rule rule, Firing.Kind kind, Instance object) {
    add(rule, kind, object, "");
  }

  void add(Rule rule, Firing.Kind kind, Instance object, String detail) {
    fired.add(new Firing(rule.fullName(), kind, object.refUnlessRoot(), detail));
    places.add(tx.journal.size());
  }

  /** Gives what forgets everything that is added from now on. */
  Runnable mark() {
    int warningCount = warnings.size();
    int messageCount = messages.size();
    int firedCount = fired.size();
    return () -> {
      warnings.subList(warningCount, warnings.size()).clear();
      messages.subList(messageCount, messages.size()).clear();
      fired.subList(firedCount, fired.size()).clear();
      places.subList(firedCount, places.size()).clear();
    };
  }

  public Commit toCommit(long sequence, Instant time) {
    return new Commit(sequence, time, copy(warnings), copy(fired), copy(messages));
  }

  private static <T> List<T> copy(List<T> items) {
    return items.isEmpty() ? List.of() : List.copyOf(items);
  }
}
