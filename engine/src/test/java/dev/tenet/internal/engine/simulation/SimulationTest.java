package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  private static final boolean LONG = Boolean.getBoolean("tenet.long");
  private static final int TRANSACTIONS_PER_SCHEMA = 200;

  @Test
  void theEngineAgreesWithTheModelOnRandomSchemasAndTransactions(@TempDir Path folder) {
    Long only = Long.getLong("tenet.seed");
    long first = only != null ? only : Long.getLong("tenet.firstSeed", 0);
    long schemas = only != null ? 1 : Long.getLong("tenet.schemas", LONG ? 5000 : 30);
    Map<String, Long> counts = new TreeMap<>();
    for (long seed = first; seed < first + schemas; seed++) {
      Simulation simulation = new Simulation(seed, counts);
      simulation.directory = seed % 40 == 0 ? folder.resolve("db" + seed) : null;
      simulation.run(TRANSACTIONS_PER_SCHEMA);
    }
    if (LONG) {
      System.out.println("Simulated: " + counts);
    }
    if (schemas >= 30) {
      assertThat(counts)
          .containsKeys(
              "repairs",
              "firings",
              "separate actions",
              "timeouts",
              "savepoints undone",
              "checkpoints",
              "reopens",
              "refused as loop",
              "refused by a rule");
      assertThat(counts.get("committed")).isGreaterThan(counts.get("transactions") / 2);
    }
  }
}
