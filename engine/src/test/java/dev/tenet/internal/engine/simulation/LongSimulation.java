package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.LongTransaction;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/** Interleaved long transactions and other writers, with deadlines, reopenings and a follower. */
public final class LongSimulation {
  public static final Schema SCHEMA = Schema.loadResource("simulation/redesign.yaml");
  public static final String SETUP =
      "for i in range(0, %d) { create Part(id = i, a = 0, b = 0) }".formatted(LongModel.PARTS);

  /** One transaction, on both sides. {@code cancels} is null unless it is a cancel. */
  public record Move(
      String text, Consumer<Transaction> real, Consumer<LongModel> modelled, String cancels) {}

  Interference outside = Interference.NONE;

  private final long seed;
  private final Random random;
  private final Path directory;
  private final Map<String, Long> counts;
  private final Followed followed;
  private final VirtualClock clock = new VirtualClock(Instant.EPOCH);
  private final List<String> steps = new ArrayList<>();
  private LongModel model = new LongModel();
  private Session session;

  LongSimulation(long seed, Path directory, Map<String, Long> counts) {
    this.seed = seed;
    this.random = new Random(seed);
    this.directory = directory;
    this.counts = counts;
    this.followed = seed % 2 == 0 ? Followed.forSeed(seed) : null;
  }

  public static Move move(Random random, long now) {
    String name = "job" + random.nextInt(4);
    return switch (random.nextInt(8)) {
      case 0 ->
          new Move(
              "finish " + name,
              tx -> tx.longTransaction(name).finish(),
              model -> model.finish(name),
              null);
      case 1 ->
          new Move(
              "cancel " + name,
              tx -> tx.longTransaction(name).cancel(),
              model -> model.cancel(name),
              name);
      case 2, 3 -> statements(random);
      default ->
          step(
              name, random.nextInt(5) == 0 ? now + 1 + random.nextInt(30) : -1, statements(random));
    };
  }

  private static Move step(String name, long deadline, Move work) {
    return new Move(
        "in " + name + " until " + deadline + ": " + work.text(),
        tx -> {
          tx.longTransaction(name).step();
          if (deadline > 0) {
            tx.longTransaction(name).cancelAt(Instant.ofEpochSecond(deadline));
          }
          work.real().accept(tx);
        },
        model -> {
          model.step(name);
          if (deadline > 0) {
            model.cancelAt(deadline);
          }
          work.modelled().accept(model);
        },
        null);
  }

  private static Move statements(Random random) {
    List<String> lines = new ArrayList<>();
    List<Consumer<LongModel>> modelled = new ArrayList<>();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int part = random.nextInt(LongModel.PARTS);
      LongModel.Call call =
          new LongModel.Call(
              part,
              random.nextInt(3) == 0 ? -1 - random.nextInt(3) : 1 + random.nextInt(3),
              random.nextInt(1_000_000));
      String shift = "Part[%d].shift(%d, %d)".formatted(part, call.by(), call.mark());
      int kind = random.nextInt(6);
      if (kind == 0) {
        lines.add("attempt { " + shift + "; abort 'undone' }");
      } else if (kind < 4) {
        lines.add(shift);
        modelled.add(model -> model.shift(call));
      }
      if (kind > 1) {
        lines.add("Part[%1$d].b = Part[%1$d].a".formatted(part));
        modelled.add(model -> model.align(part));
      }
    }
    String script = String.join("\n", lines);
    return new Move(
        script,
        tx -> tx.execute(script),
        model -> modelled.forEach(each -> each.accept(model)),
        null);
  }

  public static List<String> contents(Transaction tx) {
    List<String> lines = new ArrayList<>();
    for (String query :
        List.of(
            "[p.a for p in Part sort by p.id]",
            "[p.b for p in Part sort by p.id]",
            "[u.mark for u in Undone]")) {
      lines.add(String.valueOf(tx.query(query)));
    }
    for (LongTransaction.Info open : tx.longTransactions(0, 100)) {
      lines.add(
          List.of(
                  open.name(),
                  open.checks().stream()
                      .map(check -> String.valueOf(tx.query("p.id", Map.of("p", check.object()))))
                      .sorted()
                      .toList(),
                  open.compensations(),
                  String.valueOf(open.deadline() == null ? null : open.deadline().getEpochSecond()),
                  open.failure() != null)
              .toString());
    }
    lines.add(tx.failures().size() + " failures");
    return lines;
  }

  void run(int transactions) {
    open();
    try {
      session.write(tx -> tx.execute(SETUP));
      for (int i = 0; i < transactions; i++) {
        disturb();
        transact(move(random, now()));
        assertThat(session.<List<String>>read(LongSimulation::contents))
            .isEqualTo(model.contents());
        if (!model.hasOpen()) {
          count("none open");
          assertThat(session.<Object>read(tx -> tx.query("[p for p in Part if p.a != p.b]")))
              .isEqualTo(List.of());
        }
        if (followed != null) {
          followed.compare(session, i % 20 == 0);
        }
      }
      assertThat(session.verify()).isEmpty();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("seed " + seed + ", after\n" + String.join("\n--\n", steps), e);
    } finally {
      session.close();
    }
  }

  private void open() {
    Tenet.Builder builder = Tenet.builder(SCHEMA).clock(clock);
    session =
        followed != null ? followed.open(SCHEMA, builder) : builder.directory(directory).open();
  }

  private void disturb() {
    int kind = random.nextInt(24);
    if (kind == 0 && followed != null) {
      session = followed.promote(session);
      note("promotions");
    } else if (kind == 0) {
      session.close();
      open();
      note("reopenings");
    } else if (kind < 4) {
      clock.advance(Duration.ofSeconds(1 + random.nextInt(10)));
      steps.add("now " + now());
      expire();
    } else if (kind < 7) {
      Move tried = move(random, now());
      steps.add("dry run: " + tried.text());
      assertThat(commits(() -> session.dryRun(tried.real())))
          .isEqualTo(made(tried.modelled()) != null);
    }
  }

  private void expire() {
    for (Optional<String> due = model.expiredBy(now());
        due.isPresent();
        due = model.expiredBy(now())) {
      String name = due.get();
      adopt(made(next -> next.cancel(name)), name);
      count("deadlines");
    }
  }

  private void transact(Move move) {
    steps.add(move.text());
    count("transactions");
    boolean committed = false;
    outside.begin();
    try {
      committed = commits(() -> session.write(move.real()));
    } catch (RuntimeException | Error e) {
      if (!outside.hasStruck()) {
        throw e;
      }
    } finally {
      outside.end();
    }
    if (!committed && outside.hasStruck()) {
      note("failed from outside");
      if (move.cancels() != null
          && session.<Boolean>read(
              tx ->
                  tx.longTransaction(move.cancels())
                      .info()
                      .map(open -> open.failure() != null)
                      .orElse(false))) {
        // Whether the cancel was listed as failed depends on where it was struck.
        model.failToCancel(move.cancels(), now());
      }
      return;
    }
    LongModel next = made(move.modelled());
    assertThat(committed).as("whether it commits").isEqualTo(next != null);
    count(committed ? "committed" : "refusals");
    adopt(next, move.cancels());
  }

  private void adopt(LongModel next, String cancels) {
    if (next != null) {
      model = next;
    } else if (cancels != null) {
      model.failToCancel(cancels, now());
    }
    if (cancels != null) {
      count(next != null ? "cancels" : "refused cancels");
    }
  }

  /** Null if it is refused. */
  private LongModel made(Consumer<LongModel> work) {
    LongModel next = model.begin();
    work.accept(next);
    return next.commit() ? next : null;
  }

  private static boolean commits(Runnable work) {
    try {
      work.run();
      return true;
    } catch (RefusedException refused) {
      return false;
    }
  }

  private long now() {
    return clock.instant().getEpochSecond();
  }

  private void note(String what) {
    steps.add(what);
    count(what);
  }

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }
}
