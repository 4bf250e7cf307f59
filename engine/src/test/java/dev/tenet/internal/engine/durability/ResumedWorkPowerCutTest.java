package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.internal.engine.simulation.DrlSimulation;
import dev.tenet.internal.engine.simulation.LongSimulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * State that no query shows whole, such as recorded calls and waiting matches, is right after a cut
 * if the rest of the work comes to the same end as without one.
 */
class ResumedWorkPowerCutTest extends SessionFixture {
  private static final int STEPS = 40;

  /** What the disk held at some point in a step. */
  private record Cut(int step, Map<String, byte[]> files) {}

  @Test
  void eachCompensationRunsOnce() throws IOException {
    for (int seed = 0; seed < Scale.of(1, 30); seed++) {
      Random random = new Random(seed);
      List<Consumer<Transaction>> steps = new ArrayList<>(List.of(script(LongSimulation.SETUP)));
      Stream.generate(() -> LongSimulation.move(random, clock.instant().getEpochSecond()).real())
          .limit(STEPS)
          .forEach(steps::add);
      assertThat(cutAndResume(LongSimulation.SCHEMA, steps, LongSimulation::contents, seed))
          .hasSizeGreaterThan(STEPS / 3);
    }
  }

  @Test
  void waitingMatchesLogicalFactsAndFocusAreKept() throws IOException {
    for (int seed = 0; seed < Scale.of(1, 10); seed++) {
      Random random = new Random(seed);
      List<Consumer<Transaction>> steps =
          Stream.generate(() -> script(DrlSimulation.script(random))).limit(STEPS / 2).toList();
      assertThat(
              cutAndResume(
                  DrlSimulation.SCHEMA, steps, tx -> tx.query(DrlSimulation.CONTENTS), seed))
          .hasSizeGreaterThan(STEPS / 6);
    }
  }

  /** Gives the distinct states that the work went through. */
  private Set<Object> cutAndResume(
      Schema schema,
      List<Consumer<Transaction>> steps,
      Function<Transaction, Object> contents,
      int seed)
      throws IOException {
    Path live = Files.createDirectory(folder.resolve("live" + seed));
    VolatileDisk cache = new VolatileDisk(live, file -> false);
    HookedDisk hooked = new HookedDisk(cache);
    Random random = new Random(seed);
    List<Cut> cuts = Collections.synchronizedList(new ArrayList<>());
    List<Object> states = new ArrayList<>();
    try (LiveSession session =
        OnDisk.open(schema, live.resolve("db"), clock, hooked.settings(), List.of())) {
      states.add(session.read(contents));
      for (int i = 0; i < steps.size(); i++) {
        int step = i;
        hooked.hook = (operation, file) -> cuts.add(new Cut(step, cache.afterPowerCut(random)));
        take(session, steps.get(i));
        hooked.hook = HookedDisk.NOTHING;
        states.add(session.read(contents));
        if (i % 15 == 14) {
          session.checkpoint();
        }
      }
    }
    assertThat(cuts).hasSizeGreaterThan(steps.size() / 2);
    Collections.shuffle(cuts, random);
    for (Cut cut : cuts.subList(0, Math.min(cuts.size(), Scale.of(12, 100)))) {
      Path left = Trees.write(cut.files(), folder.resolve("cut")).resolve("db");
      try (Session session = Tenet.builder(schema).directory(left).clock(clock).open()) {
        Object found = session.read(contents);
        assertThat(found).isIn(states.get(cut.step()), states.get(cut.step() + 1));
        // A step that shows nothing may or may not have been kept, so it cannot be taken up there.
        if (!states.get(cut.step()).equals(states.get(cut.step() + 1))) {
          int next = found.equals(states.get(cut.step())) ? cut.step() : cut.step() + 1;
          steps.subList(next, steps.size()).forEach(step -> take(session, step));
          assertThat(session.read(contents))
              .as("seed %d, cut in step %d", seed, cut.step())
              .isEqualTo(states.get(steps.size()));
        }
        assertThat(session.verify()).isEmpty();
      }
    }
    return Set.copyOf(states);
  }

  private static void take(Session session, Consumer<Transaction> step) {
    try {
      session.write(step);
    } catch (RefusedException refused) {
      // Refusals are part of the work, and the states that follow show them.
    }
  }
}
