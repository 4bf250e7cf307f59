package dev.tenet.internal.parity.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.parity.FactText;
import dev.tenet.internal.parity.random.Dice;
import dev.tenet.internal.parity.random.Outcome;
import dev.tenet.internal.parity.random.RandomSteps;
import dev.tenet.internal.parity.random.Step;
import dev.tenet.internal.parity.random.Tally;
import dev.tenet.internal.parity.random.Trace;
import dev.tenet.internal.parity.random.facts.Clerk;
import dev.tenet.internal.parity.random.facts.Shelf;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** A database on disk, and the things that happen to it which plain Drools does not see. */
final class DisturbedDatabase implements AutoCloseable {
  /** Above those of the facts that stay. */
  private static final int FIRST_ID = 1500;

  private final Trace trace = new Trace();
  private final Tenet.Builder builder;
  private final Dice dice;
  private final Tally tally;
  private final RandomSteps noise;
  private Session session;

  DisturbedDatabase(TenetRules rules, Path directory, Dice dice, Tally tally) {
    this.builder = rules.builder(Map.of("trace", trace)).directory(directory);
    this.dice = dice;
    this.tally = tally;
    this.noise = new RandomSteps(dice, FIRST_ID);
    this.session = builder.open();
  }

  Outcome commit(Step step) {
    Commit commit = session.write(tx -> step.apply(new TenetFacts(tx), () -> undoASavepoint(tx)));
    return new Outcome(TenetEngine.fired(commit), trace.drain(), facts());
  }

  /** Half of the time nothing happens, so that Drools' memory also gets old. */
  void disturb() {
    while (dice.oneIn(2)) {
      List<String> before = facts();
      String what =
          switch (dice.below(6)) {
            case 0 -> reopen();
            case 1 -> refuseInTheCallback();
            case 2 -> breakAConstraint();
            case 3 -> dryRun();
            default -> failAConsequence();
          };
      trace.drain();
      tally.add(what);
      assertThat(facts()).as(what).containsExactlyElementsOf(before);
    }
  }

  void verify() {
    assertThat(session.verify()).isEmpty();
  }

  @Override
  public void close() {
    session.close();
  }

  private String reopen() {
    session.close();
    session = builder.open();
    assertThat(trace.drain()).as("what reopening fired").isEmpty();
    return "reopened";
  }

  private String refuseInTheCallback() {
    assertThatThrownBy(() -> session.write(changes().andThen(DisturbedDatabase::cancel)))
        .isInstanceOf(CancellationException.class);
    return "refused by the callback";
  }

  private String breakAConstraint() {
    boolean deferred = dice.oneIn(2);
    Consumer<Transaction> breach =
        deferred ? DisturbedDatabase::runIntoDebt : DisturbedDatabase::insertAWideShelf;
    assertThatThrownBy(() -> session.write(changes().andThen(breach)))
        .isInstanceOfSatisfying(
            RefusedException.class,
            e -> assertThat(e.rule()).isEqualTo(deferred ? "Clerk.solvent" : "Shelf.narrow"));
    return "refused by a constraint";
  }

  private String dryRun() {
    session.dryRun(changes());
    return "dry run";
  }

  /** A dry run says how many consequences there will be. */
  private String failAConsequence() {
    Consumer<Transaction> changes = changes();
    session.dryRun(changes);
    List<String> foreseen = trace.drain();
    if (foreseen.size() < 2) {
      return "dry run";
    }
    int failing = 2 + dice.below(foreseen.size() - 1);
    trace.failAt(failing);
    assertThatThrownBy(() -> session.write(changes))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(Trace.FAILURE);
    assertThat(trace.drain()).as("after a dry run").isEqualTo(foreseen.subList(0, failing));
    return "refused by a later consequence";
  }

  private void undoASavepoint(Transaction tx) {
    Consumer<Transaction> changes = changes();
    if (dice.oneIn(2)) {
      assertThat(tx.attempt(() -> changes.andThen(DisturbedDatabase::insertAWideShelf).accept(tx)))
          .map(RefusedException::rule)
          .contains("Shelf.narrow");
      tally.add("savepoint refused");
    } else {
      assertThatThrownBy(
              () -> tx.attempt(() -> changes.andThen(DisturbedDatabase::cancel).accept(tx)))
          .isInstanceOf(CancellationException.class);
      tally.add("savepoint thrown");
    }
  }

  private Consumer<Transaction> changes() {
    Step step = new Step(noise.changes(), -1);
    return tx -> step.apply(new TenetFacts(tx));
  }

  private List<String> facts() {
    return FactText.sorted(session.read(tx -> new TenetFacts(tx).all()));
  }

  private static void cancel(Transaction tx) {
    throw new CancellationException();
  }

  private static void insertAWideShelf(Transaction tx) {
    new TenetFacts(tx).insert(new Shelf(FIRST_ID - 1, 0, 100, 0));
  }

  private static void runIntoDebt(Transaction tx) {
    Clerk clerk = new Clerk();
    clerk.setDebt(1);
    new TenetFacts(tx).insert(clerk);
  }
}
