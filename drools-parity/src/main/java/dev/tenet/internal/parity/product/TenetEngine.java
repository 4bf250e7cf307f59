package dev.tenet.internal.parity.product;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.Session;
import dev.tenet.internal.parity.Engine;
import dev.tenet.internal.parity.Facts;
import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.Rejection;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * A Tenet session.
 *
 * @param commits those not yet reported. What fired as the database was created thus counts for the
 *     first transaction, where Drools fires it
 */
record TenetEngine(Session session, Queue<Commit> commits, ClassLoader classes) implements Engine {
  @Override
  public List<String> transact(Consumer<Facts> changes) {
    try {
      Loaders.within(classes, () -> session.write(tx -> changes.accept(new TenetFacts(tx))));
    } catch (RuntimeException failure) {
      throw Rejection.ofFiring(failure.toString());
    }
    List<String> fired = commits.stream().flatMap(commit -> fired(commit).stream()).toList();
    commits.clear();
    return fired;
  }

  static List<String> fired(Commit commit) {
    return commit.fired().stream().map(Firing::rule).toList();
  }

  @Override
  public List<Object> facts() {
    return Loaders.within(classes, () -> session.read(tx -> new TenetFacts(tx).all()));
  }

  @Override
  public void close() {
    Loaders.run(classes, session::close);
  }
}
