package dev.tenet.internal.engine.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Failure;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Erasure rewrites the history and many rows during the commit, where a failure must still undo it
 * all.
 */
class ForgetFaultTest {
  private static final int STRIDE = Boolean.getBoolean("tenet.long") ? 3 : 61;

  @Test
  void anErasureIsEitherWholeOrWithoutTrace() {
    Instrumented.run(ForgetFaultTest.class, "sweep", "heap");
  }

  static void sweep(String unused) {
    Schema schema =
        Schema.parse(
            """
        schema: club
        classes:
          Member:
            key: name
            attributes: {name: string, friend: {type: Member, onDelete: clear}}
            derived: {company: friend.name}
            rules:
              check: {on: changed(name), run: separate, do: abort name}
        """);
    try (Session session =
        Tenet.builder(schema).clock(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)).open()) {
      session.write(
          tx -> tx.execute("create Member(name = 'Bob', friend = create Member(name = 'Ada'))"));
      session.writeOnce(
          "Augusta's",
          tx -> tx.execute("Member['Ada'].name = 'Augusta'; emit hello(to = 'Augusta')"));
      Consumer<Transaction> erase =
          tx -> tx.execute("let m = Member['Augusta']; delete m; forget m");
      session.dryRun(erase);
      String before = past(session);
      int failures = 0;
      for (long point = 1; ; point += STRIDE, failures++) {
        FaultPoints.arm(point, failures % 2 == 0, stack -> stack.contains("Eraser.run"));
        Throwable thrown = catchThrowable(() -> session.write(erase));
        FaultPoints.disarm();
        if (thrown == null) {
          break;
        }
        assertThatCode(session::nextDue)
            .as("after %s at %s", thrown, FaultPoints.struckAt())
            .doesNotThrowAnyException();
        assertThat(past(session))
            .as("after a failure at %s", FaultPoints.struckAt())
            .isEqualTo(before);
        assertThat(session.verify()).isEmpty();
      }
      assertThat(failures).isGreaterThan(10);
      assertThat(before).contains("Ada", "Augusta");
      assertThat(past(session)).doesNotContain("Ada", "Augusta");
    }
  }

  private static String past(Session session) {
    return session.read(
            tx ->
                tx.history(1, null, 100)
                    + " "
                    + tx.history(2, null, 100)
                    + tx.failures().stream().map(Failure::message).toList())
        + session.writeOnce("Augusta's", tx -> tx.execute("abort 'again'"));
  }
}
