package dev.tenet.internal.engine.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Fails a change of schema in place at point after point inside the engine, and looks at what is
 * left.
 */
class ApplyPointsTest {
  private static final int STRIDE =
      Integer.getInteger("tenet.stride", Boolean.getBoolean("tenet.long") ? 307 : 9973);

  @Test
  void aChangeOfSchemaIsEitherWholeOrWithoutTrace() {
    Instrumented.run(ApplyPointsTest.class, "sweep");
  }

  static void sweep() {
    Schema changed =
        Schema.parse(
            "version: 1\nmigrate: {do: 'delete Crate[18]; Crate[5].kg = 99; emit migrated()'}\n"
                + Depot.YAML
                    .replace("load: sum(crates.kg)", "load: sum(2 * c.kg for c in crates)")
                    .replace(
                        "positive: kg > 0",
                        "positive: {check: kg > 3 and rank > 0, repair: kg = 4}")
                    .replace(
                        "grade: string",
                        "grade: string\n      rank: {type: int, default: 1}\n      marks: {type: list<int>, default: [1]}")
                    .replace("    key: n\n", "    key: n\n    indexes: [kg]\n"));
    Session session = Depot.open(Tenet.builder(Depot.SCHEMA));
    String before = Depot.state(session);
    // This compiles the program, which is not struck.
    assertThat(session.dryRunApply(changed, false).refusal()).isEmpty();
    int failures = 0;
    for (long point = 1; ; point += STRIDE) {
      Session struck = session;
      FaultPoints.arm(point, false, stack -> true);
      Throwable thrown = catchThrowable(() -> struck.apply(changed, false));
      FaultPoints.disarm();
      List<String> stack = FaultPoints.struckAt();
      if (stack == null) {
        assertThat(thrown).isNull();
        break;
      }
      if (catchThrowable(struck::nextDue) instanceof StorageException) {
        // Only a commit that is under way may end the session.
        assertThat(stack)
            .anyMatch(frame -> frame.matches("Committer.replace|Gate.(afterWork|end)"));
      } else if (thrown != null) {
        assertThat(session.verify()).as("struck at %s", stack).isEmpty();
        assertThat(Depot.state(session)).as("struck at %s", stack).isEqualTo(before);
        failures++;
        continue;
      }
      session.close();
      session = Depot.open(Tenet.builder(Depot.SCHEMA));
    }
    assertThat(failures).isGreaterThan(10);
    assertThat(session.verify()).isEmpty();
    assertThat(
            session
                .<Object>read(tx -> tx.query("[Crate[1].kg, Crate[5].kg, count(Crate.marks)]"))
                .toString())
        .isEqualTo("[4, 99, 253]");
    session.close();
  }
}
