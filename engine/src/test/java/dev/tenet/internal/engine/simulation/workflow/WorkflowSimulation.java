package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.internal.engine.simulation.Dice;
import dev.tenet.internal.engine.simulation.Interference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs one random schema through random transactions, throwables, clock jumps and schema changes,
 * in the engine and in the model. It uses only the public API.
 */
public final class WorkflowSimulation {

  private final long seed;
  final Dice dice;
  final Planner planner;
  private final Map<String, Long> counts;
  final List<Object> log = new ArrayList<>();
  final Host host = new Host();
  final Model model;
  final Judge judge;
  final Callbacks callbacks;
  final Database database;
  public Interference outside = Interference.NONE;
  boolean selfChecks = true;

  /** The seed also decides whether there is DRL, and whether the data is on disk, in the folder. */
  public WorkflowSimulation(long seed, Path folder, Map<String, Long> counts) {
    this.seed = seed;
    this.counts = counts;
    dice = new Dice(seed);
    planner = new Planner(dice);
    host.now = Instant.parse("2026-03-01T00:00:00Z");
    model = new Model(planner.plan(seed % 101 == 0), host.now);
    callbacks = new Callbacks(dice, model);
    judge = new Judge(model, host);
    database =
        new Database(host, folder, seed % 40 == 1 || seed % 404 == 0, model.state.plan.hasDrl());
  }

  /** Feeds every commit to a follower, compares the two, and now and then promotes it. */
  public WorkflowSimulation followedBy(Followed followed) {
    database.followed = followed;
    return this;
  }

  public void run(int transactions) {
    Interludes interludes = new Interludes(this);
    Plan first = model.state.plan;
    try (database) {
      database.open(database.load(first));
      database.session.write(tx -> tx.create("Tally", Map.of("n", 0, "total", 0)));
      count(first.hasDrl() ? "schemas with DRL" : "schemas");
      for (int i = 1; i <= transactions; i++) {
        transact(callbacks.next(), dice.oneIn(25));
        interludes.next();
        if (database.followed != null) {
          database.followed.compare(database.opened, i % 20 == 0);
          if (dice.oneIn(100)) {
            log.add("the follower takes over");
            count("promotions");
            database.promoteFollower();
            compare(List.of());
          }
        }
        if (i % 20 == 0) {
          judge.catalog(database.session);
          Judge.agree(
              "differences in the self-check",
              selfChecks ? database.session.verify() : List.of(),
              List.of());
          database.session.acknowledge(database.session.messages());
        }
      }
    } catch (RuntimeException | AssertionError e) {
      PlanText text = new PlanText(model.state.plan);
      throw new AssertionError(
          e.getMessage()
              + "\nRun it again with -Dtenet.seed="
              + seed
              + "\nThe schema is now:\n"
              + text.yaml()
              + text.drl()
              + log.stream().map(String::valueOf).collect(joining("\n")),
          e);
    }
  }

  void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  /** The one place where a random transaction meets the engine. */
  void transact(Step callback, boolean dry) {
    log.add((dry ? "dry run: " : "do: ") + callback);
    count("transactions");
    AtomicReference<Commit> commit = new AtomicReference<>();
    // Undoing a dry run tests DRL conditions again, and what they throw then reaches nobody.
    Throwable atCommit = dice.oneIn(15) && !dry ? Throwables.any(dice) : null;
    AtomicReference<Throwable> given = new AtomicReference<>();
    Consumer<Transaction> work =
        tx -> {
          callBack(callback, new Step.Run(tx, host, outside));
          host.ofFunction = atCommit;
          given.set(atCommit);
        };
    Session session = database.session;
    Supplier<Commit> way =
        dry
            ? () -> session.dryRun(work)
            : dice.oneIn(10) ? () -> session.writeAsync(work).join() : () -> session.write(work);
    outside.begin();
    Throwable thrown = Throwables.of(() -> commit.set(way.get()));
    boolean struck = outside.hasStruck();
    outside.end();
    if (host.hasThrown(given.get())) {
      Ending.agree("a commit in which a function throws " + atCommit, thrown, Ending.anyhow());
      struck = true;
    }
    Judge.agree("what went wrong in the callback", host.complaints, List.of());
    List<String> reports = List.of();
    if (struck && thrown != null) {
      log.add("  failed from outside: " + thrown);
      count("failed from outside");
    } else {
      Ending ending = null;
      try {
        reports = model.transaction(() -> callback.follow(model), !dry);
      } catch (Ending expected) {
        ending = expected;
        log.add(
            "  threw "
                + (thrown instanceof RefusedException refused
                    ? "a refusal by " + refused.rule()
                    : thrown));
      }
      Ending.agree("the transaction", thrown, ending);
      count(
          ending == null
              ? dry ? "dry runs" : "committed"
              : ending.isRefusal() ? "refused" : ending.isOpen() ? "doomed" : "thrown out");
      judge.reports(thrown == null ? List.of(commit.get()) : List.of(), List.of(reports));
    }
    compare(dry ? List.of() : reports);
  }

  private void callBack(Step callback, Step.Run run) {
    host.inCallback = true;
    try {
      callback.run(run);
    } finally {
      host.inCallback = false;
    }
    if (outside.hasStruck() && !run.absorbed) {
      throw new IllegalStateException("the model cannot tell which step was struck");
    }
  }

  /** Lets the model run its due work, after what it has just done, and compares everything. */
  void compare(List<String> done) {
    List<List<String>> rounds = new ArrayList<>(List.of(done));
    rounds.addAll(model.dueWork.settle());
    database.session.settle();
    List<Commit> heard = host.takeHeard();
    judge.reports(heard, rounds);
    judge.state(database.opened);
    heard.forEach(commit -> commit.fired().forEach(firing -> count(PlanText.word(firing.kind()))));
  }
}
