package dev.tenet.internal.engine.simulation.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Kie;
import dev.tenet.RefusedException;
import dev.tenet.RuleSelection;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Interference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The second simulation, too, has to catch each fault that is planted for it. */
class PlantedWorkflowFaultTest {
  private static final int MOST_SCHEMAS = 100;

  @TempDir Path folder;

  static Stream<Arguments> faults() {
    return Stream.of(
        inSchema("windows last too long", "window: (\\d+)m", "window: $1h"),
        inSchema("missed ticks are lost", "missed: latest", "missed: skip"),
        inSchema("an action is tried once too often", "times: 1", "times: 2"),
        inSchema("nothing is compensated", "compensate: \"[^\"]*\", ", ""),
        inSchema("a renamed rule starts afresh", "\", renamedFrom: \\w+", "\""),
        inSchema("a renamed attribute loses its values", "(Spot|<Tag>), renamedFrom: \\w+", "$1"),
        Arguments.of(
            "schedules ignore a changed zone",
            (Consumer<Database>) PlantedWorkflowFaultTest::keepFirstZone),
        inApi(
            "a block that throws leaves its rules off",
            "ignore",
            PlantedWorkflowFaultTest::leaveOff),
        inApi(
            "a savepoint keeps a block that throws",
            "attempt",
            (tx, arguments) ->
                throwAfterwards(
                    work -> ((Transaction) tx).attempt(() -> work.accept(null)),
                    same -> ((Runnable) arguments[0]).run())),
        inApi(
            "a write that throws keeps its objects",
            "write",
            (session, arguments) ->
                throwAfterwards(((Session) session)::write, Intercept.callback(arguments))),
        inApi("each refusal keeps a Drools session", "write", PlantedWorkflowFaultTest::leak));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void theModelCatchesAFault(String fault, Consumer<Database> plant) {
    AssertionError failure =
        catchThrowableOfType(
            AssertionError.class,
            () -> {
              // The first two seeds use the disk and DRL, which take longer.
              for (long seed = 2; seed < MOST_SCHEMAS; seed++) {
                WorkflowSimulation simulation =
                    new WorkflowSimulation(seed, folder.resolve("db" + seed), new HashMap<>());
                simulation.selfChecks = false;
                plant.accept(simulation.database);
                simulation.run(200);
              }
            });
    assertThat(failure).hasMessageContainingAll("-Dtenet.seed=", "schema: random", "do: ");
    assertThat(failure.getCause())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("the model");
  }

  @Test
  void theModelDiscardsWhatFailsForAnOutsideReason() {
    Map<String, Long> counts = new HashMap<>();
    WorkflowSimulation simulation = new WorkflowSimulation(2, folder, counts);
    simulation.outside =
        new Interference() {
          private int transactions;

          @Override
          public void begin() {
            transactions++;
            simulation.host.ofClock =
                hasStruck() ? new OutOfMemoryError("thrown on purpose") : null;
          }

          @Override
          public boolean hasStruck() {
            return transactions % 5 == 0;
          }
        };
    simulation.run(100);
    assertThat(counts.get("failed from outside")).isGreaterThanOrEqualTo(20L);
  }

  private static void keepFirstZone(Database database) {
    AtomicReference<String> first = new AtomicReference<>();
    database.editSchema =
        yaml -> {
          first.compareAndSet(
              null,
              yaml.lines().filter(line -> line.startsWith("zone:")).findFirst().orElseThrow());
          return yaml.replaceFirst("zone: .*", first.get());
        };
  }

  private static Object leaveOff(Object target, Object[] arguments) {
    RuleSelection rules = (RuleSelection) target;
    Throwable thrown = Throwables.of(() -> rules.ignore((Runnable) arguments[0]));
    if (thrown != null) {
      Throwables.of(rules::ignore);
    }
    Throwables.raiseIfAny(thrown);
    return null;
  }

  /**
   * Hides from the engine what the application's own code throws, and throws it when all is kept.
   */
  private static Object throwAfterwards(
      Function<Consumer<Transaction>, Object> engine, Consumer<Transaction> block) {
    AtomicReference<Throwable> hidden = new AtomicReference<>();
    Object result = engine.apply(tx -> hidden.set(Throwables.of(() -> block.accept(tx))));
    Throwables.raiseIfAny(
        hidden.get() instanceof RefusedException
                && result instanceof Optional<?> refusal
                && refusal.isPresent()
            ? null
            : hidden.get());
    return result;
  }

  private static Object leak(Object target, Object[] arguments) {
    Session session = (Session) target;
    try {
      return session.write(Intercept.callback(arguments));
    } catch (RefusedException refused) {
      Kie.base(session).newKieSession();
      throw refused;
    }
  }

  private static Arguments inApi(String name, String method, Intercept.Fault fault) {
    Consumer<Database> plant =
        database ->
            database.tamper =
                session -> new Intercept(method, fault).around(Session.class, session);
    return Arguments.of(name, plant);
  }

  /** The engine runs a schema that differs from the model's, as it would if it had this fault. */
  private static Arguments inSchema(String name, String right, String wrong) {
    Consumer<Database> plant =
        database -> database.editSchema = yaml -> yaml.replaceAll(right, wrong);
    return Arguments.of(name, plant);
  }
}
