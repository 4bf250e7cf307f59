package dev.tenet.internal.engine.simulation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Followed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A DRL program with groups, logical facts and parts, in two databases. One is given only what
 * commits. The other also has undone work, reopenings and a follower that takes over.
 */
public final class DrlSimulation {
  public static final Schema SCHEMA = Schema.loadResource("simulation/stock.yaml");

  /** All that the program can tell apart, which the ids are not. */
  public static final String CONTENTS =
      "text([[i.id, i.n, i.audits, i.box.weight] for i in Item sort by i.id]) + text([a.shelf for a in Alarm sort by a.shelf]) + text([count(Siren), count(Box)])";

  Interference outside = Interference.NONE;

  private final long seed;
  private final Random random;
  private final Path directory;
  private final Map<String, Long> counts;
  private final Followed followed;
  private final List<String> steps = new ArrayList<>();
  private Session session;

  DrlSimulation(long seed, Path directory, Map<String, Long> counts) {
    this.seed = seed;
    this.random = new Random(seed);
    this.directory = directory;
    this.counts = counts;
    this.followed = seed % 2 == 0 ? Followed.forSeed(seed) : null;
  }

  public static String script(Random random) {
    return IntStream.rangeClosed(0, random.nextInt(3))
        .mapToObj(i -> statement(random))
        .collect(joining("\n"));
  }

  private static String statement(Random random) {
    int id = random.nextInt(8);
    return switch (random.nextInt(12)) {
      case 0 -> "focus('audit')";
      case 1 -> "focus('drain')";
      case 2 -> "for i in Item { if i.id == %d { i.box = null; i.audits = 0 } }".formatted(id);
      case 3 -> "for i in Item { if i.id == %d and i.box == null { delete i } }".formatted(id);
      default ->
          "if Item[%1$d] == null { create Item(id = %1$d, n = %2$d) } else { Item[%1$d].n = %2$d; Item[%1$d].audits = 0 }"
              .formatted(id, random.nextInt(15));
    };
  }

  void run(int transactions) {
    open();
    try (Session calm = Tenet.builder(SCHEMA).open()) {
      for (int i = 0; i < transactions; i++) {
        disturb();
        transact(calm);
        assertThat(contents(session)).isEqualTo(contents(calm));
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
    session =
        followed != null
            ? followed.open(SCHEMA, Tenet.builder(SCHEMA))
            : Tenet.builder(SCHEMA).directory(directory).open();
  }

  private void disturb() {
    if (random.nextInt(25) == 0) {
      if (followed != null) {
        session = followed.promote(session);
      } else {
        session.close();
        open();
      }
      count(followed != null ? "promotions" : "reopenings");
      steps.add("reopen");
    } else if (random.nextInt(4) == 0) {
      String script = script(random);
      steps.add("dry run: " + script);
      outcome(() -> session.dryRun(tx -> tx.execute(script)));
    }
  }

  private void transact(Session calm) {
    String script = script(random);
    String before =
        random.nextInt(4) == 0 ? "attempt { " + script(random) + "; abort 'undone' }\n" : "";
    steps.add(before + script);
    count("transactions");
    List<String> fired;
    outside.begin();
    try {
      fired = outcome(() -> session.write(tx -> tx.execute(before + script)));
    } catch (RuntimeException | Error e) {
      if (!outside.hasStruck()) {
        throw e;
      }
      fired = null;
    } finally {
      outside.end();
    }
    if (fired == null && outside.hasStruck()) {
      count("failed from outside");
      steps.add("(struck)");
      return;
    }
    assertThat(fired).isEqualTo(outcome(() -> calm.write(tx -> tx.execute(script))));
    count(fired == null ? "refusals" : "committed");
    if (fired != null) {
      fired.forEach(firing -> count("fired " + firing.substring(0, firing.indexOf(' '))));
    }
    if (!before.isEmpty()) {
      count("savepoints undone");
    }
  }

  /** Null for a refusal. */
  private static List<String> outcome(Supplier<Commit> work) {
    try {
      return work.get().fired().stream()
          .map(
              firing ->
                  firing.rule() + " " + String.valueOf(firing.object()).replaceAll("#\\d+", ""))
          .toList();
    } catch (RefusedException refused) {
      return null;
    }
  }

  private static Object contents(Session database) {
    return database.read(tx -> tx.query(CONTENTS));
  }

  private void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }
}
