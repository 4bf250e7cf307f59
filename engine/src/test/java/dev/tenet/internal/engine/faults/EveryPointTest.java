package dev.tenet.internal.engine.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fails transactions at point after point inside the engine, and looks at what is left. */
class EveryPointTest {
  /** A prime, so that each script is struck at other places. */
  private static final int STRIDE =
      Integer.getInteger("tenet.stride", Boolean.getBoolean("tenet.long") ? 7 : 397);

  enum Way {
    UNCAUGHT,
    HEAP_STAYS_FULL,
    CAUGHT,
    IN_A_SAVEPOINT
  }

  @ParameterizedTest
  @EnumSource
  void aTransactionIsEitherWholeOrWithoutTrace(Way way) {
    Instrumented.run(EveryPointTest.class, "sweep", way.name());
  }

  static void sweep(String name) {
    Way way = Way.valueOf(name);
    for (String script : Depot.SCRIPTS) {
      Trial trial = new Trial(way, script);
      int failures = 0;
      for (long point = name.length(); trial.strikesAt(point); point += STRIDE) {
        failures++;
      }
      assertThat(failures).as(script).isGreaterThan(2);
    }
  }

  @Test
  void aFailureRightAfterTheCommitDoesNotPassForOneThatChangedNothing() {
    Instrumented.run(EveryPointTest.class, "strikeAfterCommit", "emit done()");
  }

  static void strikeAfterCommit(String script) {
    try (Session session = Tenet.builder(Schema.parse("schema: empty")).open()) {
      Throwable thrown =
          catchThrowable(
              () ->
                  session.write(
                      tx -> {
                        tx.execute(script);
                        FaultPoints.arm(0, false, stack -> stack.get(0).equals("Gate.exclusively"));
                      }));
      FaultPoints.disarm();
      assertThat(thrown).isInstanceOf(OutcomeUnknownException.class);
    }
  }

  private static final class Trial {
    private final Way way;
    private final String script;
    private final String before;
    private final String after;
    private Session session;
    private boolean goesOn;

    Trial(Way way, String script) {
      this.way = way;
      this.script = script;
      reopen();
      before = Depot.state(session);
      session.write(tx -> tx.execute(script));
      after = Depot.state(session);
      reopen();
    }

    private void reopen() {
      if (session != null) {
        session.close();
      }
      session = Depot.open(Tenet.builder(Depot.SCHEMA));
      session.dryRun(tx -> tx.execute(script));
    }

    /** False once the point lies beyond the end of the transaction. */
    boolean strikesAt(long point) {
      goesOn = false;
      Throwable thrown = catchThrowable(() -> write(point));
      FaultPoints.disarm();
      List<String> stack = FaultPoints.struckAt();
      try {
        judge(thrown, stack);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            way + " " + script + "\nthrew " + thrown + "\nstruck at " + stack, e);
      }
      if (stack == null) {
        session.close();
      }
      return stack != null;
    }

    private void write(long point) {
      if (way == Way.UNCAUGHT || way == Way.HEAP_STAYS_FULL) {
        FaultPoints.arm(point, way == Way.HEAP_STAYS_FULL, stack -> true);
        session.write(tx -> tx.execute(script));
        return;
      }
      session.write(
          tx -> {
            FaultPoints.arm(point, false, stack -> true);
            boolean failed =
                catchThrowable(
                        () -> {
                          if (way == Way.CAUGHT) {
                            tx.execute(script);
                          } else {
                            tx.attempt(() -> tx.execute(script))
                                .ifPresent(
                                    refused -> {
                                      throw refused;
                                    });
                          }
                        })
                    != null;
            FaultPoints.disarm();
            if (failed) {
              // If the transaction may go on, the script must now do just what it would have done.
              tx.execute(script);
              goesOn = true;
            }
          });
    }

    private void judge(Throwable thrown, List<String> stack) {
      if (catchThrowable(() -> session.nextDue()) instanceof StorageException) {
        // Only a commit that is under way, or a lack of stack in undoing, may end the session.
        if (!stack.get(0).equals("Gate.exclusively")) {
          assertThat(stack)
              .anyMatch(
                  frame ->
                      frame.matches(
                          "Undo.rollBackTo|Committer.(append|commit|abandon)|Gate.(lockedTurn|end)"));
        }
        assertThat(stack)
            .noneMatch(
                frame ->
                    frame.equals("Committer.encode")
                        || (way == Way.HEAP_STAYS_FULL && frame.equals("Undo.rollBackTo")));
        assertThat(stack.contains("Undo.rollBackTo") || !stack.contains("UserTransactor.callBack"))
            .isTrue();
        reopen();
        return;
      }
      assertThat(session.verify()).isEmpty();
      String state = Depot.state(session);
      if (thrown != null) {
        assertThat(goesOn).as("it went on, and then failed").isFalse();
        assertThat(state).isEqualTo(before);
        return;
      }
      // A script's own savepoint takes a lack of stack in a method for a refusal.
      if (!script.startsWith("attempt")) {
        assertThat(state).isEqualTo(after);
      }
      reopen();
    }
  }
}
