package dev.tenet.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each shape flat by counting. Steps count what is evaluated, and allocated bytes also what
 * is followed back.
 */
class ShapesTest {
  private static final int SMALL = 400;

  private record Cost(long steps, double bytes) {}

  static List<Shape> shapes() {
    return Shape.all();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void tenTimesTheDataCostsAboutTheSameAndDrawsNoWarning(Shape shape) {
    Cost small = cost(shape, SMALL);
    Cost large = cost(shape, 10 * SMALL);

    assertThat(large.steps).isLessThanOrEqualTo(2 * small.steps);
    assertThat(large.bytes).isLessThan(2 * small.bytes);
    assertThat(shape.schema().get().warnings())
        .map(Object::toString)
        .noneMatch(text -> text.matches("(?s).*(scan|goes over|again for every).*"));
  }

  private static Cost cost(Shape shape, int size) {
    try (Session session = shape.open(size)) {
      double bytes =
          Meter.steps(100, 30, step -> session.write(shape.step(step % 30, size)))
              .figures()
              .get("allocated");
      long steps = 1;
      while (!fits(session, shape.step(0, size), steps)) {
        steps += 1 + steps / 4;
      }
      assertThat(size == SMALL ? session.verify() : List.<String>of()).isEmpty();
      return new Cost(steps, bytes);
    }
  }

  private static boolean fits(Session session, Consumer<Transaction> write, long steps) {
    try {
      session.dryRun(
          tx -> {
            tx.limitSteps(steps);
            write.accept(tx);
          });
      return true;
    } catch (RefusedException refused) {
      assertThat(refused).hasMessageContaining("takes more than");
      return false;
    }
  }
}
