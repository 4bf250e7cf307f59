package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.engine.program.watch.Sabotage;
import dev.tenet.internal.engine.program.watch.Watchers;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.internal.engine.session.Insides;
import java.util.HashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A simulation that cannot fail proves nothing, so each of these faults has to be caught. */
class PlantedFaultTest {
  private static final int MOST_SCHEMAS = 150;

  static Stream<Arguments> faults() {
    return Stream.of(
        inCatchments(
            "rules miss changes along a path",
            watchers ->
                Sabotage.dropWatches(watchers, true, watch -> leadsBy(watch, Way.Holders.class))),
        inCatchments(
            "derived values miss creation and deletion",
            watchers -> Sabotage.dropWatches(watchers, false, watch -> watch.field() == null)),
        inCatchments(
            "look-ups and joins have no way back",
            watchers -> Sabotage.cutWays(watchers, Way.Join.class::isInstance)),
        inCatchments(
            "members do not reach their aggregate",
            watchers -> Sabotage.cutWays(watchers, Way.Target.class::isInstance)),
        inSchema(
            "deferred constraints are checked too early",
            "mode: deferred, check",
            "mode: immediate, check"),
        inCatchments(
            "a changed member is never weighed against its group",
            watchers -> Sabotage.cutWays(watchers, Way.Member.class::isInstance)),
        inCatchments(
            "a trigger's parameter leads nowhere",
            watchers -> Sabotage.cutWays(watchers, Way.Argument.class::isInstance)),
        inSchema("once-only triggers stay active", "perpetual: false", "perpetual: true"),
        inSchema("deletion does not cascade", "onDelete: cascade", "onDelete: clear"),
        inSchema("deadlines come a second late", "m, timeout", "m + 1s, timeout"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void theModelCatchesAFault(String fault, Consumer<Simulation> plant) {
    assertThat(firstFailure(plant.andThen(simulation -> simulation.selfChecks = false)).getCause())
        .isInstanceOf(AssertionError.class)
        .message()
        .contains("the model");
  }

  @Test
  void aFailureGivesTheSeedTheSchemaAndTheScript() {
    assertThat(
            firstFailure(
                simulation ->
                    simulation.editSchema = yaml -> yaml.replace("default: 0", "default: 1")))
        .hasMessageContainingAll("-Dtenet.seed=", "schema: random", "do: create C");
  }

  private static AssertionError firstFailure(Consumer<Simulation> plant) {
    return catchThrowableOfType(
        AssertionError.class,
        () -> {
          for (long seed = 0; seed < MOST_SCHEMAS; seed++) {
            Simulation simulation = new Simulation(seed, new HashMap<>());
            plant.accept(simulation);
            simulation.run(100);
          }
        });
  }

  private static boolean leadsBy(Watch watch, Class<? extends Way> way) {
    return watch.reach().ways().stream().anyMatch(way::isInstance);
  }

  private static Arguments inCatchments(String fault, Consumer<Watchers> damage) {
    Consumer<Simulation> plant =
        simulation ->
            simulation.tamper =
                session -> damage.accept(Insides.of(session, tx -> tx.program().watchers()));
    return Arguments.of(fault, plant);
  }

  /** The engine runs a schema that differs from the model's, as it would if it had this fault. */
  private static Arguments inSchema(String fault, String right, String wrong) {
    Consumer<Simulation> plant =
        simulation -> simulation.editSchema = yaml -> yaml.replace(right, wrong);
    return Arguments.of(fault, plant);
  }

  @Test
  void aFollowerThatMissesACommitIsNoticed() {
    Consumer<Simulation> plant =
        simulation -> {
          simulation.followed = new Followed();
          simulation.followed.tamper =
              pending -> pending.size() > 1 ? pending.subList(0, 1) : pending;
        };
    assertThat(firstFailure(plant)).hasMessageContaining("what the follower holds");
  }
}
