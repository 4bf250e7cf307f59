package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Commit;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Dice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What happens between random transactions: outages, clock jumps, schema changes and bursts. */
final class Interludes {
  private static final Duration LEAP = Duration.ofDays(3650);

  /** The engine remembers only so many stretches that the clock has passed over. */
  private static final int MOST_LEAPS = 3;

  private static final int BURST = 8;

  private final WorkflowSimulation simulation;
  private final Dice dice;
  private final Host host;
  private final Model model;
  private final Database database;
  private final SchemaChanges changes;
  private int leaps;

  Interludes(WorkflowSimulation simulation) {
    this.simulation = simulation;
    dice = simulation.dice;
    host = simulation.host;
    model = simulation.model;
    database = simulation.database;
    changes = new SchemaChanges(dice, model, database, new Mutator(dice, simulation.planner));
  }

  void next() {
    if (dice.oneIn(model.dueWork.outage ? 6 : 30)) {
      host.ofRemote = model.dueWork.outage ? null : Throwables.any(dice);
      host.ofListener = dice.oneIn(2) ? null : Throwables.any(dice);
      model.dueWork.outage = host.ofRemote != null;
      simulation.log.add(
          "separate actions now get "
              + Throwables.name(host.ofRemote)
              + ", and the listener throws "
              + Throwables.name(host.ofListener));
    }
    if (dice.oneIn(5)) {
      int minutes = dice.oneIn(4) ? 30 * dice.below(100) : dice.below(14) - 2;
      jump(Duration.ofMinutes(minutes));
    }
    if (simulation.planner.leaps && leaps < MOST_LEAPS && dice.oneIn(100)) {
      leaps++;
      simulation.count("leaps and returns");
      jump(LEAP);
      simulation.transact(simulation.callbacks.next(), false);
      jump(LEAP.negated().plusMinutes(dice.below(600)));
    }
    if (dice.oneIn(model.state.plan.hasDrl() ? 150 : 50)) {
      simulation.count(changes.applyOne(simulation.log::add));
      simulation.compare(List.of());
      simulation.judge.catalog(database.session);
    }
    if (dice.oneIn(database.onDisk ? 40 : 200)) {
      burst();
    }
  }

  private void jump(Duration length) {
    boolean reopens = database.onDisk && dice.oneIn(6);
    if (reopens) {
      simulation.transact(simulation.callbacks.createInVain(), false);
    }
    host.now = host.now.plus(length);
    model.now = host.now;
    simulation.log.add((reopens ? "reopen at " : "clock at ") + host.now);
    simulation.count(reopens ? "reopens" : "clock jumps");
    if (length.isNegative()) {
      model.dueWork.comeBack();
    }
    if (reopens) {
      changes.reopen(database.session.schema());
    } else if (dice.oneIn(10)) {
      failOnceInTheClock();
    }
    simulation.compare(List.of());
  }

  /** Due work must go on afterwards, and a write that threw must have left nothing. */
  private void failOnceInTheClock() {
    Throwable throwable = Throwables.any(dice);
    simulation.log.add("the clock throws " + Throwables.name(throwable));
    simulation.count("clock failures");
    host.ofClock = throwable;
    Runnable work =
        dice.oneIn(2)
            ? database.session::settle
            : () -> database.session.write(Interludes::addToTally);
    Ending.agree("reading the clock", Throwables.of(work), Ending.with(throwable));
  }

  /** The listener is held up at the first commit, so that later ones could overtake it. */
  private void burst() {
    simulation.log.add(BURST + " asynchronous writes");
    simulation.count("bursts of writeAsync");
    CompletableFuture<Boolean> sent = new CompletableFuture<>();
    List<CompletableFuture<Commit>> futures = new ArrayList<>();
    host.holdUp.set(sent);
    try {
      for (int i = 0; i < BURST; i++) {
        futures.add(database.session.writeAsync(Interludes::addToTally));
      }
      // A read waits for the disk.
      database.session.read(Transaction::now);
    } finally {
      sent.complete(true);
    }
    List<Commit> commits = futures.stream().map(CompletableFuture::join).toList();
    database.session.settle();
    Judge.agree(
        "the commits that the listener is told of",
        host.takeHeard().stream().map(Commit::sequence).toList(),
        commits.stream().map(Commit::sequence).toList());
    model.state.tally += BURST;
  }

  private static void addToTally(Transaction tx) {
    tx.execute("Tally[0].total += 1");
  }
}
