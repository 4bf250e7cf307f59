package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.engine.faults.Instrumented;
import dev.tenet.internal.engine.faults.Strikes;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.internal.engine.simulation.tasks.TaskSimulation;
import dev.tenet.internal.engine.simulation.workflow.WorkflowSimulation;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  private static final boolean LONG = Boolean.getBoolean("tenet.long");
  private static final int TRANSACTIONS_PER_SCHEMA = 200;
  private static final int SCHEMAS_OF_A_LONG_RUN = 2500;

  @Test
  void theEngineAgreesWithTheModelOnRandomSchemasAndTransactions(@TempDir Path folder) {
    simulate(
        30,
        (counts, seed) -> {
          Simulation simulation = new Simulation(seed, counts);
          simulation.directory = seed % 40 == 0 ? folder.resolve("db" + seed) : null;
          simulation.followed = seed % 2 == 0 ? Followed.forSeed(seed) : null;
          simulation.remodels = true;
          simulation.run(TRANSACTIONS_PER_SCHEMA);
        },
        "promotions",
        "schemas taken apart",
        "changes of class",
        "repairs",
        "firings",
        "separate actions",
        "timeouts",
        "savepoints undone",
        "checkpoints",
        "reopens",
        "refused as loop",
        "refused by a rule");
  }

  @Test
  void theEngineAgreesWithTheModelThroughThrowablesTimeAndSchemaChanges(@TempDir Path folder) {
    simulate(
        12,
        (counts, seed) ->
            new WorkflowSimulation(seed, folder.resolve("db" + seed), counts)
                .followedBy(seed % 3 == 2 ? null : Followed.forSeed(seed / 4 * 4))
                .run(TRANSACTIONS_PER_SCHEMA),
        "promotions",
        "refused",
        "thrown out",
        "logged",
        "failed",
        "compensated",
        "timed_out",
        "clock failures",
        "reopens",
        "schemas with DRL",
        "schema changes",
        "schema changes with losses",
        "chains of versions");
  }

  @Test
  void theEngineAgreesWithTheModelOfTasks(@TempDir Path folder) {
    simulate(
        40,
        (counts, seed) ->
            new TaskSimulation(seed, folder.resolve("db" + seed), counts)
                .run(TRANSACTIONS_PER_SCHEMA),
        "promotions",
        "reopens",
        "schema changes",
        "refused",
        "answers TOO_LATE",
        "answers WRONG_TYPE",
        "resolved FAILED",
        "resolved REFUSED");
  }

  @Test
  void theEngineAgreesWithEachModelWhileItFailsAtPointsInside(@TempDir Path folder) {
    Map<String, Long> counts = new TreeMap<>();
    long first = Long.getLong("tenet.seed", Long.getLong("tenet.firstSeed", 0));
    long schemas =
        Long.getLong("tenet.seed") != null
            ? 1
            : Long.getLong("tenet.schemas", LONG ? SCHEMAS_OF_A_LONG_RUN / 10 : 4);
    for (long seed = first; seed < first + schemas; seed++) {
      Instrumented.run(
          SimulationTest.class, "withStrikes", seed, folder.resolve("db" + seed), counts);
    }
    if (LONG) {
      System.out.println("Simulated with failures inside: " + counts);
    }
    assertThat(counts.get("failed from outside")).isGreaterThan(counts.get("transactions") / 20);
  }

  @Test
  void mapsAgreeWithTheirModel(@TempDir Path folder) {
    simulate(
        8,
        (counts, seed) ->
            new MapSimulation(seed, folder.resolve("db" + seed), counts)
                .run(TRANSACTIONS_PER_SCHEMA),
        "refusals",
        "savepoints undone",
        "reopenings");
  }

  @Test
  void drlOnJavaClassesAgreesWithAnUndisturbedDatabase(@TempDir Path folder) {
    simulate(
        4,
        (counts, seed) ->
            new DrlSimulation(seed, folder.resolve("db" + seed), counts)
                .run(TRANSACTIONS_PER_SCHEMA),
        "refusals",
        "savepoints undone",
        "reopenings",
        "promotions",
        "fired hot",
        "fired audit",
        "fired drain",
        "fired stop",
        "fired unwrap",
        "fired drop");
  }

  @Test
  void longTransactionsAgreeWithTheirModel(@TempDir Path folder) {
    simulate(
        20,
        (counts, seed) ->
            new LongSimulation(seed, folder.resolve("db" + seed), counts)
                .run(TRANSACTIONS_PER_SCHEMA),
        "refusals",
        "cancels",
        "refused cancels",
        "deadlines",
        "none open",
        "reopenings",
        "promotions");
  }

  static void withStrikes(long seed, Path folder, Map<String, Long> counts) {
    Simulation simulation = new Simulation(seed, counts);
    simulation.outside = new Strikes(seed);
    simulation.run(TRANSACTIONS_PER_SCHEMA);
    WorkflowSimulation workflow = new WorkflowSimulation(seed, folder, counts);
    workflow.outside = new Strikes(seed);
    workflow.run(TRANSACTIONS_PER_SCHEMA);
    TaskSimulation tasks = new TaskSimulation(seed, folder.resolveSibling("tasks" + seed), counts);
    tasks.outside = new Strikes(seed);
    tasks.run(TRANSACTIONS_PER_SCHEMA);
    DrlSimulation drl = new DrlSimulation(seed, folder.resolveSibling("drl" + seed), counts);
    drl.outside = new Strikes(seed);
    drl.run(TRANSACTIONS_PER_SCHEMA / 2);
    LongSimulation longs = new LongSimulation(seed, folder.resolveSibling("long" + seed), counts);
    longs.outside = new Strikes(seed);
    longs.run(TRANSACTIONS_PER_SCHEMA);
  }

  /** The run of the build, and any large one, must come across all that is expected. */
  private static void simulate(
      int quickSchemas, ObjLongConsumer<Map<String, Long>> schema, String... expected) {
    Long only = Long.getLong("tenet.seed");
    long first = only != null ? only : Long.getLong("tenet.firstSeed", 0);
    long schemas =
        only != null
            ? 1
            : Long.getLong("tenet.schemas", LONG ? SCHEMAS_OF_A_LONG_RUN : quickSchemas);
    Map<String, Long> counts = new TreeMap<>();
    for (long seed = first; seed < first + schemas; seed++) {
      schema.accept(counts, seed);
    }
    if (LONG) {
      System.out.println("Simulated: " + counts);
    }
    if (schemas >= (first == 0 ? quickSchemas : 200)) {
      assertThat(counts).containsKeys(expected);
      assertThat(counts.get("committed")).isGreaterThan(counts.get("transactions") / 2);
    }
  }
}
