package dev.tenet;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A named, durable sequence of ordinary commits, which blocks nobody. In its steps a failing
 * constraint with {@code mode: final} is left pending, and {@code undo} records compensating calls.
 *
 * <p>This is a handle within one transaction, and ends with its callback. Each method that writes
 * is one operation. One that needs the long transaction to be open refuses if it is not.
 */
public interface LongTransaction {
  /**
   * Makes this transaction a step of it, and begins it unless it is open.
   *
   * @throws IllegalStateException if the transaction is already a step of another
   */
  void step();

  /** Has it cancel itself at a time, unless it has ended by then. Null takes the deadline away. */
  void cancelAt(@Nullable Instant deadline);

  /**
   * Answers a stored question as a step, and resumes its search. That may store another question.
   *
   * @param answer a value, or text as a person would type it. Null says that there is no other
   */
  void answer(long question, @Nullable Object answer);

  /**
   * Ends it. The commit runs its pending checks with their repairs, but for those that another long
   * transaction shares. If the commit is refused, it stays open.
   */
  void finish();

  /**
   * Ends it by making its recorded calls, newest first. The commit then runs its pending checks. If
   * that is refused, it stays open and is listed in {@link Transaction#failures}.
   */
  void cancel();

  /** Empty unless it is open. */
  Optional<Info> info();

  /**
   * An open long transaction.
   *
   * @param id orders them by age
   * @param user who began it
   * @param compensations how many calls a cancel would make
   * @param pending how many checks are pending
   * @param checks the first 100 of those
   * @param questions the first 100 that wait for an answer
   * @param failure why its last cancel was refused, while that is listed
   */
  record Info(
      long id,
      String name,
      Instant began,
      @Nullable String user,
      long steps,
      @Nullable Instant deadline,
      long compensations,
      long pending,
      List<Check> checks,
      List<Question> questions,
      @Nullable String failure) {}

  /**
   * One constraint on one object.
   *
   * @param object null for a schema-level constraint
   * @param message why it fails, or null if it holds at the moment
   */
  record Check(String rule, @Nullable ObjectRef object, @Nullable String message) {}

  /** What an {@code ask} entry wants to know, as in {@link Answers.Question}. */
  record Question(
      long id,
      ObjectRef object,
      String entry,
      String prompt,
      Answers.Direction direction,
      @Nullable Object previous) {}
}
