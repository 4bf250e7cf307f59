package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Session;
import dev.tenet.TaskInfo;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The tasks of the bank. Each {@code clear} is in one lane, and its block refuses to run out of
 * turn, so also to run twice. Each {@code tell} has a rate, may time out, and adds its number in
 * either block.
 */
final class Clearing {
  static final String CLEAR = "Books.clear";
  static final String TELL = "Books.tell";

  private Clearing() {}

  static long number(Map<String, ?> arguments) {
    return (Long) arguments.get("number");
  }

  /** Checks that each task that was started is either unfinished or has ended exactly once. */
  static void audit(Session session, Known known) {
    long started = (Long) SessionFixture.query(session, "sum(Books.started)");
    long cleared = (Long) SessionFixture.query(session, "sum(Books.cleared)");
    assertThat(cleared).as("tasks done").isBetween(known.leastCleared(), known.mostCleared());
    List<TaskInfo> left = session.read(tx -> tx.tasks(CLEAR, 0, Integer.MAX_VALUE));
    assertThat(left)
        .map(task -> number(task.arguments()))
        .as("tasks left")
        .isEqualTo(LongStream.rangeClosed(cleared + 1, started).boxed().toList());
    assertThat(left).allMatch(task -> task.state().equals("ready") && task.attempts() == 0);
    long untold =
        session.<List<TaskInfo>>read(tx -> tx.tasks(TELL, 0, Integer.MAX_VALUE)).stream()
            .mapToLong(task -> number(task.arguments()))
            .sum();
    assertThat(SessionFixture.query(session, "sum(Books.told)"))
        .as("the sum over the blocks")
        .isEqualTo(started * (started + 1) / 2 - untold);
  }
}
