package dev.tenet.internal.parity.random;

import dev.tenet.internal.parity.RuleSet;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Tenet's side of the random test. */
public interface Player {
  void load(RuleSet source, Tally tally);

  /** Plays the steps on a new database, with disturbances that must leave no mark. */
  void play(List<Step> steps, long seed, Path directory, Consumer<Outcome> afterEachCommit);
}
