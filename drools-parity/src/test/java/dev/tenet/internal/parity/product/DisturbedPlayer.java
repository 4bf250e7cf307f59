package dev.tenet.internal.parity.product;

import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.RuleSet;
import dev.tenet.internal.parity.random.Dice;
import dev.tenet.internal.parity.random.Outcome;
import dev.tenet.internal.parity.random.Player;
import dev.tenet.internal.parity.random.Step;
import dev.tenet.internal.parity.random.Tally;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Plays histories on Tenet's own class path. */
public final class DisturbedPlayer implements Player {
  private static final String CONSTRAINTS =
      """
      classes:
        Shelf:
          constraints: {narrow: b < 100}
        Clerk:
          constraints: {solvent: {check: debt == 0, mode: deferred}}
      """;

  private TenetRules rules;
  private Tally tally;

  @Override
  public void load(RuleSet source, Tally counts) {
    rules = TenetCompiler.load(source, CONSTRAINTS);
    tally = counts;
  }

  @Override
  public void play(List<Step> steps, long seed, Path directory, Consumer<Outcome> afterEachCommit) {
    Loaders.run(
        rules.classes(),
        () -> {
          try (DisturbedDatabase database =
              new DisturbedDatabase(rules, directory, new Dice(seed), tally)) {
            for (Step step : steps) {
              afterEachCommit.accept(database.commit(step));
              database.disturb();
            }
            database.verify();
          }
        });
  }
}
