package dev.tenet.internal.engine.simulation;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.ManualClock;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.internal.engine.session.LiveSession;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Runs one random schema through random transactions, in the engine and in the model. */
final class Simulation {
  /** A clock that wakes nobody. */
  private final class StillClock extends Clock implements ManualClock {
    @Override
    public Instant instant() {
      return model.now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }

    @Override
    public void attach(Session opened) {}

    @Override
    public void detach(Session closed) {}
  }

  private final long seed;
  private final Dice dice;
  private final Design design;
  private final Model model;
  private final Map<String, Long> counts;
  private final List<String> log = new ArrayList<>();
  private final Deque<Commit> commits = new ArrayDeque<>();
  private final Map<Long, Long> serialById = new HashMap<>();
  private Schema schema;
  private Session session;

  /** Null to stay in memory. */
  Path directory;

  /** These three are for planting faults. */
  UnaryOperator<String> editSchema = yaml -> yaml;

  Consumer<Session> tamper = opened -> {};
  boolean selfChecks = true;

  boolean remodels;

  Interference outside = Interference.NONE;

  /** Null if there is no follower. */
  Followed followed;

  Simulation(long seed, Map<String, Long> counts) {
    this.seed = seed;
    this.counts = counts;
    dice = new Dice(seed);
    design = RuleDesigner.design(dice);
    model = new Model(design, Instant.parse("2026-01-01T00:00:00Z"));
  }

  void run(int transactions) {
    Scripts scripts = new Scripts(design, dice);
    Dice changes = new Dice(-seed);
    Remodelling remodelling = new Remodelling(design, changes);
    try {
      schema = Schema.parse(editSchema.apply(design.yaml()));
      Tenet.Builder builder = Tenet.builder(schema).clock(new StillClock()).onCommit(commits::add);
      session = open(directory == null ? builder : builder.directory(directory));
      tamper.accept(session);
      count("schemas");
      for (int i = 1; i <= transactions; i++) {
        transact(scripts.next(model.world()), dice.oneIn(25));
        boolean reopens = directory != null && dice.oneIn(transactions / 3);
        if (reopens || dice.oneIn(10)) {
          jump(reopens ? builder : null);
        }
        if (remodels && changes.oneIn(70)) {
          count("schemas taken apart");
          remodelling.run(session, schema, log::add, this::checkWithoutTheModel);
          checkWithoutTheModel();
        }
        if (directory != null && dice.oneIn(50)) {
          log.add("checkpoint");
          count("checkpoints");
          ((LiveSession) session).checkpoint();
        }
        if (followed != null) {
          followed.compare(session, i % 20 == 0);
          if (dice.oneIn(100)) {
            log.add("the follower takes over");
            count("promotions");
            session = followed.promote(session);
          }
        }
        new Judge(design, model).state(session);
        if (selfChecks && (reopens || i % 20 == 0)) {
          Judge.agree("differences in the self-check", session.verify(), List.of());
        }
      }
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(
          e.getMessage()
              + "\nRun it again with -Dtenet.seed="
              + seed
              + "\n"
              + design.yaml()
              + String.join("\n", log),
          e);
    } finally {
      if (session != null) {
        session.close();
      }
    }
  }

  private void checkWithoutTheModel() {
    Judge.agree("differences in the self-check", session.verify(), List.of());
    if (followed != null) {
      followed.compare(session, true);
    }
  }

  private Session open(Tenet.Builder builder) {
    return followed == null ? builder.open() : followed.open(schema, builder);
  }

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  private void transact(Step script, boolean dry) {
    log.add((dry ? "dry run: " : "do: ") + script);
    count("transactions");
    commits.clear();
    Commit commit = null;
    RefusedException refused = null;
    outside.begin();
    try {
      commit =
          dry
              ? session.dryRun(tx -> tx.execute(script.text()))
              : session.write(tx -> tx.execute(script.text()));
    } catch (Throwable thrown) {
      if (outside.hasStruck()) {
        log.add("  failed from outside: " + thrown);
        count("failed from outside");
        return;
      }
      if (!(thrown instanceof RefusedException refusal)) {
        throw thrown;
      }
      refused = refusal;
    } finally {
      outside.end();
    }
    follow(script, dry, commit, refused);
  }

  /** Runs in the model what the engine has either committed or refused. */
  private void follow(Step script, boolean dry, Commit commit, RefusedException refused) {
    Model.Result expected = null;
    Refused refusal = null;
    try {
      expected = model.transaction(() -> script.code().accept(model, null), !dry);
    } catch (Refused ofModel) {
      refusal = ofModel;
    }
    if (refused != null) {
      log.add("  refused by " + refused.rule());
      if (refusal == null || !refusal.admits(refused.rule())) {
        throw new AssertionError(
            "the model "
                + (refusal == null ? "commits" : "refuses as " + refusal.names)
                + ", but the engine says: "
                + refused.getMessage(),
            refused);
      }
      count(
          refusal.names.contains(refused.rule()) && !refused.rule().equals("abort")
              ? refused.rule().equals("loop") ? "refused as loop" : "refused by a rule"
              : "refused otherwise");
      return;
    }
    Judge.agree("the refusal", null, refusal == null ? null : refusal.names);
    Judge.reports(commit, expected.reports());
    count(dry ? "dry runs" : "committed");
    if (script.text().contains("become ")) {
      count("changes of class");
    }
    commit.warnings().stream()
        .filter("undone"::equals)
        .forEach(warning -> count("savepoints undone"));
    commit
        .fired()
        .forEach(firing -> count(firing.kind() == Firing.Kind.REPAIRED ? "repairs" : "firings"));
    if (!dry) {
      commits.removeIf(each -> each.sequence() <= commit.sequence());
      separate(expected.separate());
    }
  }

  /**
   * Follows the engine's order among the actions that one commit fired, and holds it to the order
   * of the commits.
   */
  private void separate(List<Model.Owed> first) {
    Deque<List<Model.Owed>> groups = new ArrayDeque<>(List.of(first));
    if (!commits.isEmpty()) {
      serialById.clear();
      session.read(
          tx -> {
            tx.all("Thing").forEach(entity -> serialById.put(entity.id(), (Long) entity.get("n")));
            return tx;
          });
    }
    for (Commit commit : commits) {
      groups.removeIf(List::isEmpty);
      Firing firing = commit.fired().get(0);
      Long serial = serialById.get(firing.object().id());
      Model.Owed owed =
          groups.stream()
              .limit(1)
              .flatMap(List::stream)
              .filter(
                  each ->
                      each.watch().fullName().equals(firing.rule())
                          && (model.world().exists(each.self())
                              ? Objects.equals(each.self().n(), serial)
                              : serial == null))
              .findFirst()
              .orElseThrow(() -> new AssertionError("the model is not waiting for " + firing));
      groups.element().remove(owed);
      log.add("  separately: " + firing);
      count("separate actions");
      try {
        Model.Result result =
            model.transaction(
                () ->
                    model.operation(() -> owed.watch().action().code().accept(model, owed.self())),
                true);
        Judge.reports(commit, result.reports());
        groups.add(result.separate());
      } catch (Refused refused) {
        Judge.agree("the action refused as " + refused.names, firing.kind(), Firing.Kind.FAILED);
      }
    }
    Judge.agree(
        "separate actions still to run",
        List.of(),
        groups.stream()
            .flatMap(List::stream)
            .map(each -> each.watch().fullName() + " on " + each.self())
            .toList());
  }

  /** Moves the clock, now and then backwards; given a builder, while the database is closed. */
  private void jump(Tenet.Builder reopen) {
    int minutes = dice.below(14) - 2;
    log.add((reopen == null ? "clock: " : "reopen: ") + minutes + "m");
    count(reopen == null ? "clock jumps" : "reopens");
    session.acknowledge(session.messages());
    commits.clear();
    model.now = model.now.plus(Duration.ofMinutes(minutes));
    if (reopen == null) {
      session.settle();
    } else {
      session.close();
      session = open(reopen);
    }
    List<Model.Waiting> due = model.timeOut();
    Judge.timeouts(commits, session.messages(), due);
    due.forEach(each -> count("timeouts"));
  }
}
