package dev.tenet.internal.engine.simulation.tasks;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.EndedAttempt;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.TaskInfo;
import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.internal.engine.simulation.Dice;
import dev.tenet.internal.engine.simulation.Interference;
import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Plays an application and its workers at random, against the engine and a model. */
public final class TaskSimulation {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final int MOST_ERRANDS = 25;

  public Interference outside = Interference.NONE;

  /** For planting faults: what the engine is given in place of the schema. */
  UnaryOperator<String> tamper = text -> text;

  private final long seed;
  private final Dice dice;
  private final Path directory;
  private final Map<String, Long> counts;
  private final VirtualClock clock = new VirtualClock(START);
  private final Model model = new Model();
  private final Followed followed;
  private final List<Declaration> declared = new ArrayList<>();
  private final List<Long> items = new ArrayList<>();
  private final List<Errand.Attempt> attempts = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final List<String> log = new ArrayList<>();
  private Session session;
  private long serial;

  /** One schema in ten is on disk, and is reopened. */
  public TaskSimulation(long seed, Path folder, Map<String, Long> counts) {
    followed = Followed.forSeed(seed);
    this.seed = seed;
    this.dice = new Dice(seed);
    this.directory = seed % 10 == 0 ? folder : null;
    this.counts = counts;
    IntStream.range(0, 1 + dice.below(3)).forEach(i -> declared.add(new Declaration(i, dice)));
  }

  public void run(int steps) {
    try {
      open();
      session.write(tx -> tx.execute("create Gate(shut = false)"));
      for (int i = 1; i <= steps; i++) {
        step();
        model.passTime(model.now, true);
        compare();
        followed.compare(session, i % 20 == 0);
        if (i % 20 == 0) {
          assertThat(session.verify()).isEmpty();
        }
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "seed " + seed + " of tasks:\n" + String.join("\n", log) + "\n" + e.getMessage(), e);
    } finally {
      if (session != null) {
        session.close();
      }
    }
  }

  private Schema schema() {
    log.add(Declaration.schema(declared));
    return Schema.parse(tamper.apply(Declaration.schema(declared)));
  }

  private void open() {
    Schema schema = schema();
    Tenet.Builder builder = Tenet.builder(schema).clock(clock);
    session = followed.open(schema, directory == null ? builder : builder.directory(directory));
  }

  private void step() {
    counts.merge("transactions", 1L, Long::sum);
    int roll = dice.below(100);
    if (roll < 25) {
      transact();
    } else if (roll < 45) {
      take();
    } else if (roll < 77) {
      answer();
    } else if (roll < 88) {
      passTime();
    } else if (roll < 95) {
      resolve();
    } else if (roll < 97) {
      changeSchema();
    } else {
      restart();
    }
    counts.merge("committed", 1L, Long::sum);
  }

  private void transact() {
    List<String> statements = new ArrayList<>();
    List<Runnable> effects = new ArrayList<>();
    List<Long> alive = new ArrayList<>(items);
    for (int i = 1 + dice.below(4); i > 0; i--) {
      if (dice.oneIn(6)) {
        statements.add(
            "attempt { " + statement(new ArrayList<>(alive), effect -> {}) + "; abort 'undone' }");
      } else {
        statements.add(statement(alive, effects::add));
      }
    }
    boolean aborts = dice.oneIn(10);
    String script = String.join("; ", statements) + (aborts ? "; abort 'no'" : "");
    note("do " + script);
    outside.begin();
    try {
      session.write(tx -> tx.execute(script));
    } catch (Throwable e) {
      assertThat(outside.hasStruck() || (aborts && e instanceof RefusedException))
          .as(e.toString())
          .isTrue();
      count(outside.hasStruck() ? "failed from outside" : "refused");
      return;
    } finally {
      outside.end();
    }
    assertThat(aborts).isFalse();
    effects.forEach(Runnable::run);
    items.clear();
    items.addAll(alive);
  }

  private String statement(List<Long> alive, Consumer<Runnable> effects) {
    int roll = dice.below(12);
    if (alive.isEmpty() || (roll == 0 && alive.size() < 4)) {
      alive.add(++serial);
      return "create Item(n = " + serial + ")";
    }
    if (roll == 1) {
      return "delete Item[" + alive.remove(dice.below(alive.size())) + "]";
    }
    if (roll == 2) {
      boolean shut = dice.oneIn(3);
      effects.accept(() -> model.shut = shut);
      return "first(Gate).shut = " + shut;
    }
    if (roll == 4) {
      effects.accept(() -> model.tickets++);
      return "first(Gate).ticket = next('ticket')";
    }
    Declaration task = dice.pick(declared);
    Long item = task.ofSchema ? null : dice.pick(alive);
    String target = (item == null ? "" : "Item[" + item + "].") + task.name;
    if (roll == 3 || model.errands.size() > MOST_ERRANDS) {
      effects.accept(() -> model.cancel(task, item));
      return "cancel " + target;
    }
    serial += 10;
    Errand.Arguments given = new Errand.Arguments(serial, dice.below(3), small(), small());
    effects.accept(() -> model.errands.add(new Errand(task, item, given)));
    return "start %s(%d, %d, %s, %s)"
        .formatted(target, given.serial(), given.left(), given.road(), given.rank());
  }

  private Long small() {
    return dice.oneIn(4) ? null : Long.valueOf(dice.below(3) - 1L);
  }

  private void take() {
    Declaration only = dice.oneIn(2) ? dice.pick(declared) : null;
    int most = 1 + dice.below(6);
    note("take " + most + " of " + (only == null ? "all" : only.name));
    List<Errand.Attempt> expected = model.take(task -> only == null || task == only, most);
    List<TaskOffer> offers =
        session
            .tasks()
            .take(only == null ? List.of() : List.of(only.fullName()), most, Duration.ZERO);
    assertThat(offers)
        .map(
            offer ->
                List.of(
                    offer.task(),
                    requireNonNull(offer.arguments().get("serial")),
                    offer.attempt(),
                    second(offer.deadline())))
        .isEqualTo(
            expected.stream()
                .map(each -> each.errand)
                .map(
                    each ->
                        List.of(
                            each.task.fullName(),
                            each.arguments.serial(),
                            each.failures + 1L,
                            each.due))
                .toList());
    for (int i = 0; i < offers.size(); i++) {
      Errand errand = expected.get(i).errand;
      expected.get(i).token = offers.get(i).token();
      assertThat(ids.add(offers.get(i).token())).as("a token of its own").isTrue();
      assertThat(
              errand.id == null
                  ? ids.add(offers.get(i).id())
                  : errand.id.equals(offers.get(i).id()))
          .as("one id, and its own")
          .isTrue();
      errand.id = offers.get(i).id();
    }
    attempts.addAll(expected);
  }

  private void answer() {
    Errand.Attempt attempt =
        dice.pick(
            dice.oneIn(5)
                ? attempts
                : attempts.stream().filter(each -> each.outcome == null).toList());
    if (attempt == null) {
      take();
      return;
    }
    int roll = dice.below(12);
    note(
        "answer "
            + roll
            + " to "
            + attempt.errand.arguments.serial()
            + ", which has ended as "
            + attempt.outcome);
    TaskQueue queue = session.tasks();
    if (roll == 0) {
      long seconds = dice.below(60);
      assertThat(
              queue.extend(attempt.token, Duration.ofSeconds(seconds)).map(TaskSimulation::second))
          .isEqualTo(model.extend(attempt, seconds));
      return;
    }
    Object result = roll == 2 ? "x" : (Object) (long) roll;
    TaskQueue.Reply reply =
        roll == 1
            ? queue.release(attempt.token)
            : roll < 7
                ? queue.complete(attempt.token, result)
                : queue.fail(attempt.token, "e" + roll, roll == 7);
    assertThat(reply.verdict())
        .isEqualTo(
            roll == 1
                ? model.release(attempt)
                : roll < 7
                    ? model.complete(attempt, result)
                    : model.fail(attempt, "e" + roll, roll == 7));
    count("answers " + reply.verdict());
  }

  private void passTime() {
    long until = model.now + dice.pick(List.of(1, 2, 4, 5, 25, 30, 700));
    boolean stepping = !dice.oneIn(4);
    note((stepping ? "advance to " : "jump to ") + until);
    model.passTime(until, stepping);
    if (stepping) {
      clock.advanceTo(START.plusSeconds(until));
    } else {
      clock.jumpTo(START.plusSeconds(until));
    }
  }

  private void resolve() {
    List<Errand> failed = model.errands.stream().filter(each -> !each.isUnfinished()).toList();
    if (failed.isEmpty()) {
      transact();
      return;
    }
    int place = dice.below(failed.size());
    boolean retries = !dice.oneIn(4);
    note((retries ? "retry " : "discard ") + failed.get(place).arguments.serial());
    session.write(
        tx -> {
          if (retries) {
            tx.retry(tx.failures().get(place).id());
          } else {
            tx.discard(tx.failures().get(place).id());
          }
        });
    count("resolved " + failed.get(place).state);
    if (retries) {
      model.retry(failed.get(place));
    } else {
      model.errands.remove(failed.get(place));
    }
  }

  private void changeSchema() {
    Declaration task = dice.pick(declared);
    if (dice.oneIn(2)) {
      task.renamedFrom = task.name;
      task.name += "x";
    }
    int per = task.per;
    model.beforeChange(task);
    task.vary(dice);
    // Whether a longer period counts attempts that had stopped counting is left open.
    task.per = Math.min(per, task.per);
    model.beforeChange(task);
    assertThat(session.apply(schema(), false).losses()).isEmpty();
    count("schema changes");
  }

  private void restart() {
    model.restart();
    if (directory != null && dice.oneIn(2)) {
      long until = model.now + dice.below(40);
      note("reopen at " + until);
      session.close();
      clock.jumpTo(START.plusSeconds(until));
      model.passTime(until, false);
      open();
      count("reopens");
    } else {
      note("promote");
      session = followed.promote(session);
      count("promotions");
    }
  }

  private void compare() {
    assertThat(session.<Object>read(tx -> tx.query("first(Gate).ticket ?? 0")))
        .as("the last ticket")
        .isEqualTo(model.tickets);
    assertThat(session.<List<TaskInfo>>read(tx -> tx.tasks("", 0, Integer.MAX_VALUE)))
        .map(
            each ->
                List.of(
                    each.task(),
                    each.arguments().get("serial"),
                    each.state(),
                    each.attempts(),
                    String.valueOf(each.error()),
                    each.due() == null ? -1 : second(each.due())))
        .as("the unfinished tasks")
        .isEqualTo(
            model.errands.stream()
                .filter(Errand::isUnfinished)
                .map(
                    each ->
                        List.of(
                            each.task.fullName(),
                            each.arguments.serial(),
                            each.state.name().toLowerCase(Locale.ROOT),
                            (long) each.failures,
                            String.valueOf(each.error),
                            each.state == Errand.State.READY ? -1 : each.due))
                .toList());
    assertThat(session.read(Transaction::failures))
        .map(each -> each.rule() + " " + each.message())
        .as("the failures")
        .isEqualTo(
            model.errands.stream()
                .filter(each -> !each.isUnfinished())
                .map(
                    each ->
                        each.task.fullName()
                            + " "
                            + (each.state == Errand.State.FAILED ? each.error : "shut"))
                .toList());
    List<Message> messages = session.messages();
    assertThat(messages)
        .map(each -> each.fields().get("serial") + " " + each.fields().get("how"))
        .as("the blocks that have run")
        .isEqualTo(model.ended);
    counts.merge("blocks", (long) messages.size(), Long::sum);
    session.acknowledge(messages);
    model.ended.clear();
    assertThat(session.<List<EndedAttempt>>read(tx -> tx.lateSuccesses(0, Integer.MAX_VALUE)))
        .as("the late successes")
        .hasSize(model.lateSuccesses);
  }

  private static long second(Instant time) {
    return Duration.between(START, time).toSeconds();
  }

  private void note(String line) {
    log.add(model.now + "s: " + line);
  }

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }
}
