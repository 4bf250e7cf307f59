package dev.tenet;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tasks for workers that ask for them, as those over HTTP do. {@link Tenet.Builder#onTask} is
 * simpler in Java. It is thread-safe. A token that Tenet did not make throws {@link
 * IllegalArgumentException}.
 */
public interface TaskQueue {
  /** What became of an answer. */
  enum Verdict {
    /** It counts. So does a repeat of it, which changes nothing. */
    ACCEPTED,
    /** The result does not fit {@code returns}, so the attempt has failed. */
    WRONG_TYPE,
    /** The attempt had already ended. A success is kept among {@link Transaction#lateSuccesses}. */
    TOO_LATE
  }

  /**
   * What a worker is told, once that is durable.
   *
   * @param reason why it was not accepted; otherwise empty
   */
  record Reply(Verdict verdict, String reason) {}

  /**
   * Takes up to {@code most} attempts, and waits for the first up to {@code wait} of real time. An
   * interrupt or a close ends the wait.
   *
   * @param tasks full names, which stand for their overrides too; empty for all
   * @throws IllegalArgumentException if the schema has no such task
   */
  List<TaskOffer> take(Collection<String> tasks, int most, Duration wait);

  /** Answers with a result. Dates, instants and durations may be given as text. */
  Reply complete(String token, @Nullable Object result);

  /** Fails an attempt; if {@code permanent}, no retry follows. */
  Reply fail(String token, String error, boolean permanent);

  /** Gives an attempt at least this long from now, and says until when; empty if it has ended. */
  Optional<Instant> extend(String token, Duration time);

  /** Hands back an attempt whose call was not made. That uses up no retry. */
  Reply release(String token);

  /** One entry for each task of the schema. Its cost does not depend on how many wait. */
  List<TaskStatistics> statistics();
}
