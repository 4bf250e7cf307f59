package dev.tenet.internal.parity.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.parity.FactText;
import dev.tenet.internal.parity.ProductPath;
import dev.tenet.internal.parity.RuleSet;
import dev.tenet.internal.parity.plain.PlainCompiler;
import dev.tenet.internal.parity.plain.PlainEngine;
import dev.tenet.internal.parity.plain.PlainRules;
import dev.tenet.internal.parity.product.DisturbedPlayer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kie.internal.conf.ShareBetaNodesOption;

/**
 * Plays random transactions on random rules in both engines. {@code -Dtenet.seed} repeats one rule
 * set, and {@code -Dtenet.firstSeed} and {@code -Dtenet.schemas} choose a range.
 *
 * <p>Tenet evaluates all groups at each commit and savepoint, so Drools is made to do the same.
 * With an even seed, the rules and savepoints are such that this seldom matters. The histories in
 * which it does not are counted, and there must be some. Drools shares no nodes here, since shared
 * ones take updates for the wrong rules in about one rule set in five.
 */
class RandomRulesTest {
  private static final boolean LONG = Boolean.getBoolean("tenet.long");
  private static final int HISTORIES = 3;
  private static final int STEPS = 25;
  private static final List<String> MUST_OCCUR =
      List.of(
          """
          modify, update, insert, insert_declared, delete, logical, logical_declared, \
          silent_setter, set_focus, halt, named_consequence, the other consequence, \
          join, reference, not, exists, accumulate, fixed salience, dynamic salience, \
          no-loop, lock-on-active, activation-group, agenda-group, ruleflow-group, auto-focus, \
          whole history, the same with Drools left lazy, \
          tx.focus, a logical fact lost, reopened, dry run, savepoint refused, savepoint thrown, \
          refused by the callback, refused by a constraint, refused by a later consequence\
          """
              .split(", ", -1));

  private final Tally tally = new Tally();
  @TempDir Path folder;

  @Test
  void everyCommitHasTheFactsAndFiringsOfPlainDrools() throws IOException {
    Long only = Long.getLong("tenet.seed");
    if (only != null) {
      compare(only);
      return;
    }
    long first = Long.getLong("tenet.firstSeed", 0);
    long end = first + Long.getLong("tenet.schemas", LONG ? 400 : 4);
    for (long seed = first; seed < end; seed++) {
      compare(seed);
    }
    if (LONG) {
      System.out.println(tally.counts());
    }
    assertThat(tally.counts().keySet()).containsAll(MUST_OCCUR);
  }

  private void compare(long seed) throws IOException {
    Dice dice = new Dice(seed);
    boolean strict = seed % 2 == 0;
    RandomRules rules = RandomRules.of(dice, strict);
    Path file = Files.writeString(folder.resolve(seed + ".drl"), rules.drl());
    RuleSet source = new RuleSet(List.of(file), RandomRules.CLASSES, List.of());
    try {
      PlainRules drools = PlainCompiler.EXECUTABLE_MODEL.compile(source, ShareBetaNodesOption.NO);
      Player tenet = ProductPath.instance(Player.class, DisturbedPlayer.class);
      tenet.load(source, tally);
      for (int history = 0; history < HISTORIES; history++) {
        List<Step> planned = new RandomSteps(dice, 1).history(STEPS, strict);
        List<Outcome> expected = play(drools, planned, true);
        List<Step> steps = planned.subList(0, expected.size());
        tally.add(steps.equals(planned) ? "whole history" : "Drools crashed");
        if (expected.equals(play(drools, steps, false))) {
          tally.add("the same with Drools left lazy");
        }
        List<Outcome> actual = new ArrayList<>();
        tenet.play(
            steps,
            seed * HISTORIES + history,
            Files.createTempDirectory(folder, "data"),
            outcome -> {
              int step = actual.size();
              check(outcome, expected.get(step), "step " + step + ", " + steps.get(step));
              actual.add(outcome);
            });
        assertThat(actual).hasSameSizeAs(steps);
        count(rules, steps, actual);
      }
    } catch (RuntimeException | AssertionError failure) {
      throw new AssertionError("with -Dtenet.seed=" + seed + "\n" + rules.drl(), failure);
    }
  }

  private static void check(Outcome actual, Outcome expected, String where) {
    assertThat(actual.trace()).as("the matches fired in %s", where).isEqualTo(expected.trace());
    assertThat(actual.fired()).as("Commit.fired() of %s", where).isEqualTo(expected.fired());
    assertThat(actual.facts()).as("after %s", where).containsExactlyElementsOf(expected.facts());
  }

  /** Stops early at the one crash of Drools that the rules cannot always avoid. */
  private static List<Outcome> play(PlainRules rules, List<Step> steps, boolean evaluating) {
    Trace trace = new Trace();
    List<Outcome> outcomes = new ArrayList<>();
    try (PlainEngine engine = rules.start(Map.of("trace", trace))) {
      Runnable evaluate = evaluating ? engine::evaluateAllGroups : () -> {};
      for (Step step : steps) {
        List<String> fired = engine.transact(facts -> step.apply(facts, evaluate));
        evaluate.run();
        outcomes.add(new Outcome(fired, trace.drain(), FactText.sorted(engine.facts())));
      }
    } catch (RuntimeException crash) {
      assertThat(crash).hasMessageContaining("org.drools.core.util.DoubleLinkedEntry");
    }
    return outcomes;
  }

  private void count(RandomRules rules, List<Step> steps, List<Outcome> outcomes) {
    List<String> before = List.of();
    for (int i = 0; i < steps.size(); i++) {
      Outcome outcome = outcomes.get(i);
      tally.add("commit");
      outcome.fired().forEach(rule -> tally.add("firing"));
      rules.rules().stream()
          .filter(rule -> outcome.fired().contains(rule.name()))
          .forEach(rule -> rule.features().forEach(tally::add));
      if (outcome.facts().stream().anyMatch(fact -> fact.matches(".*seen=\\d{6}.*"))) {
        tally.add("the other consequence");
      }
      if (steps.get(i).changes().stream().anyMatch(Change.Focus.class::isInstance)) {
        tally.add("tx.focus");
      }
      if (before.stream().anyMatch(f -> f.startsWith("Flag") && !outcome.facts().contains(f))) {
        tally.add("a logical fact lost");
      }
      before = outcome.facts();
    }
  }
}
