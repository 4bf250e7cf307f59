package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Dice;
import dev.tenet.internal.engine.simulation.Interference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Runs one random schema through random transactions, throwables, clock jumps and schema changes,
 * in the engine and in the model. It uses only the public API.
 */
public final class WorkflowSimulation {
  private static final Duration LEAP = Duration.ofDays(3650);
  private static final int BURST = 8;

  private final long seed;
  private final Dice dice;
  private final Planner planner;
  private final Map<String, Long> counts;
  private final List<Object> log = new ArrayList<>();
  final Host host = new Host();
  private final Model model;
  private final Judge judge;
  private final Callbacks callbacks;
  private final SchemaChanges changes;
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
    database = new Database(host, folder, seed % 40 == 1 || seed % 404 == 0);
    changes = new SchemaChanges(dice, model, database, new Mutator(dice, planner));
  }

  public void run(int transactions) {
    Plan first = model.state.plan;
    try (database) {
      database.open(database.load(first));
      database.session.write(tx -> tx.create("Tally", Map.of("n", 0, "total", 0)));
      count(first.hasDrl() ? "schemas with DRL" : "schemas");
      for (int i = 1; i <= transactions; i++) {
        transact(callbacks.next(), dice.oneIn(25));
        between();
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

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  /** The one place where a random transaction meets the engine. */
  private void transact(Step callback, boolean dry) {
    log.add((dry ? "dry run: " : "do: ") + callback);
    count("transactions");
    AtomicReference<Commit> commit = new AtomicReference<>();
    Consumer<Transaction> work = tx -> callBack(callback, new Step.Run(tx, host, outside));
    outside.begin();
    Throwable thrown =
        Throwables.of(
            () -> commit.set(dry ? database.session.dryRun(work) : database.session.write(work)));
    boolean struck = outside.hasStruck();
    outside.end();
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
  private void compare(List<String> done) {
    List<List<String>> rounds = new ArrayList<>(List.of(done));
    rounds.addAll(model.dueWork.settle());
    database.session.settle();
    List<Commit> heard = host.takeHeard();
    judge.reports(heard, rounds);
    judge.state(database.opened);
    heard.forEach(commit -> commit.fired().forEach(firing -> count(PlanText.word(firing.kind()))));
  }

  private void between() {
    if (dice.oneIn(model.dueWork.outage ? 6 : 30)) {
      host.ofRemote = model.dueWork.outage ? null : Throwables.any(dice);
      host.ofListener = dice.oneIn(2) ? null : Throwables.any(dice);
      model.dueWork.outage = host.ofRemote != null;
      log.add(
          "separate actions now get "
              + Throwables.name(host.ofRemote)
              + ", and the listener throws "
              + Throwables.name(host.ofListener));
    }
    if (dice.oneIn(5)) {
      int minutes = dice.oneIn(4) ? 30 * dice.below(100) : dice.below(14) - 2;
      jump(Duration.ofMinutes(minutes));
    }
    if (planner.leaps && dice.oneIn(100) && Gap.CLOCK_RETURN.isOn()) {
      count("leaps and returns");
      jump(LEAP);
      jump(LEAP.negated().plusMinutes(dice.below(600)));
    }
    if (dice.oneIn(model.state.plan.hasDrl() ? 150 : 40)) {
      count(changes.applyOne(log::add));
      compare(List.of());
      judge.catalog(database.session);
    }
    if (dice.oneIn(database.onDisk ? 40 : 200) && Gap.ASYNC.isOn()) {
      burst();
    }
  }

  private void jump(Duration length) {
    boolean reopens = database.onDisk && dice.oneIn(12);
    if (reopens) {
      transact(callbacks.createInVain(), false);
    }
    host.now = host.now.plus(length);
    model.now = host.now;
    log.add((reopens ? "reopen at " : "clock at ") + host.now);
    count(reopens ? "reopens" : "clock jumps");
    if (length.toDays() < -1) {
      model.dueWork.comeBack();
    }
    if (reopens) {
      changes.reopen(database.session.schema());
    } else if (dice.oneIn(10)) {
      failOnceInTheClock();
    }
    compare(List.of());
  }

  /** Due work must go on afterwards, and a write that threw must have left nothing. */
  private void failOnceInTheClock() {
    Throwable throwable = Throwables.any(dice);
    log.add("the clock throws " + Throwables.name(throwable));
    count("clock failures");
    host.ofClock = throwable;
    Runnable work =
        dice.oneIn(2)
            ? database.session::settle
            : () -> database.session.write(WorkflowSimulation::addToTally);
    Ending.agree("reading the clock", Throwables.of(work), Ending.with(throwable));
  }

  /** The listener is held up at the first commit, so that later ones could overtake it. */
  private void burst() {
    log.add(BURST + " asynchronous writes");
    count("bursts of writeAsync");
    CompletableFuture<Boolean> sent = new CompletableFuture<>();
    List<CompletableFuture<Commit>> futures = new ArrayList<>();
    host.holdUp.set(sent);
    try {
      for (int i = 0; i < BURST; i++) {
        futures.add(database.session.writeAsync(WorkflowSimulation::addToTally));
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
