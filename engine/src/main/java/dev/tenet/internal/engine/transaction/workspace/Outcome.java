package dev.tenet.internal.engine.transaction.workspace;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.Message;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Instance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a transaction has to report. */
public final class Outcome implements Participant {
  /** A firing, with how long the journal was at the time. */
  record Fired(Firing firing, int place) {}

  private final Journal journal;

  /** Warnings, messages and {@link Fired}s, in order. Most transactions have none. */
  private final List<Object> items = new ArrayList<>();

  /** Where among the items each warning of {@link #warnOnce} was put. A savepoint may undo it. */
  private @Nullable Map<String, Integer> warnedAt;

  Outcome(Journal journal) {
    this.journal = journal;
  }

  public void add(Rule rule, Firing.Kind kind, Instance object) {
    add(rule, kind, object, "");
  }

  public void add(Rule rule, Firing.Kind kind, Instance object, String detail) {
    add(rule.fullName(), kind, object, detail);
  }

  public void add(String name, Firing.Kind kind, Instance object, String detail) {
    items.add(new Fired(new Firing(name, kind, object.refUnlessRoot(), detail), journal.size()));
  }

  void warned(String warning) {
    items.add(warning);
  }

  /** Adds one of the engine's own warnings, which a loop would otherwise repeat. */
  public void warnOnce(String warning) {
    warnedAt = warnedAt == null ? new HashMap<>() : warnedAt;
    Integer place = warnedAt.get(warning);
    if (place == null || place >= items.size() || !items.get(place).equals(warning)) {
      warnedAt.put(warning, items.size());
      warned(warning);
    }
  }

  void emitted(Message message) {
    items.add(message);
  }

  List<Fired> fired() {
    return all(Fired.class, fired -> fired);
  }

  /** Gives what forgets everything that is added from now on. */
  @Override
  public Runnable mark() {
    int count = items.size();
    return () -> items.subList(count, items.size()).clear();
  }

  public Commit toCommit(long sequence, Instant time) {
    return items.isEmpty()
        ? new Commit(sequence, time, List.of(), List.of(), List.of())
        : new Commit(
            sequence,
            time,
            all(String.class, warning -> warning),
            all(Fired.class, Fired::firing),
            all(Message.class, message -> message));
  }

  private <T, R> List<R> all(Class<T> kind, Function<T, R> shown) {
    List<R> found = new ArrayList<>();
    for (Object item : items) {
      if (kind.isInstance(item)) {
        found.add(shown.apply(kind.cast(item)));
      }
    }
    return List.copyOf(found);
  }
}
