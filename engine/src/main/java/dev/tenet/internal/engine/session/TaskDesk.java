package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.StorageException;
import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import dev.tenet.TaskStatistics;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.TaskNames;
import dev.tenet.internal.engine.session.workers.Answer;
import dev.tenet.internal.engine.session.workers.Desk;
import dev.tenet.internal.engine.state.work.TaskLine;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.Tasks;
import dev.tenet.internal.engine.state.work.Token;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.persistence.SharedStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where workers take attempts and leave answers, whether they are handlers or ask by themselves.
 */
final class TaskDesk implements Desk, TaskQueue {
  /** A worker that has not asked for this long counts as gone. */
  private static final long ABSENCE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private static final Duration LONGEST_WAIT = Duration.ofDays(1);
  private static final int MOST_TAKEN = 10_000;

  private final Gate gate;
  private final Settings settings;

  /** By task, when the latest wait for it ends. */
  private final Map<String, Long> askedUntil = new ConcurrentHashMap<>();

  TaskDesk(Gate gate, Settings settings) {
    this.gate = gate;
    this.settings = settings;
  }

  @Override
  public Instant now() {
    return settings.clock().instant();
  }

  @Override
  public void leave(Answer answer) {
    gate.taskEnds().leave(answer);
  }

  /** A crash may lose the taking, since a restart offers every attempt again. A rate must last. */
  @Override
  public List<Handout> exchange(ToIntFunction<Reaction> room, int most) {
    List<Handout> taken = new ArrayList<>();
    try {
      return gate.exclusivelyButForTheLast(
          context -> {
            gate.taskEnds().commitAnswers(context);
            gate.settle(context);
            gate.unheard(
                () -> gate.committer().bookkeep(context, txn -> begin(txn, room, most, taken)));
            return taken;
          },
          all ->
              !all.isEmpty()
                  && all.stream().allMatch(handout -> handout.task().task().rate() == null));
    } catch (OutcomeUnknownException e) {
      // If they are stored after all, no worker has them.
      taken.forEach(handout -> leave(Answer.release(handout.token(), now())));
      gate.waker().lookForOrphans();
      throw e;
    }
  }

  private void begin(Txn txn, ToIntFunction<Reaction> room, int most, List<Handout> taken) {
    SharedStore shared = gate.shared();
    for (TaskRow row :
        txn.attempts()
            .take(room, most, shared == null ? txn.journal().origin() : shared.roster().self())) {
      taken.add(new Handout(row.toOffer(), row.task(), requireNonNull(row.attempt()).token()));
    }
  }

  /** Spares an idle worker the turn to write, which another instance may be using. */
  private boolean mayFind(Predicate<Reaction> wanted) {
    return gate.shared() == null
        || gate.taskEnds().hasAnswers()
        || gate.reading(
            context ->
                gate.committer().work().hasWorkDue(context.now())
                    || gate.committer().work().tasks().takeable().stream().anyMatch(wanted));
  }

  @Override
  public List<TaskOffer> take(Collection<String> tasks, int most, Duration wait) {
    checkWritable();
    if (most < 1 || wait.isNegative()) {
      throw new IllegalArgumentException("take at least 1 task, and wait 0s or longer");
    }
    SchemaModel schema = gate.committer().schema().model();
    tasks.forEach(name -> TaskNames.require(schema, name));
    Set<String> names = Set.copyOf(tasks);
    Predicate<Reaction> wanted =
        task -> names.isEmpty() || TaskNames.of(task).anyMatch(names::contains);
    long end =
        System.nanoTime() + (wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT).toNanos();
    schema.tasks().stream()
        .filter(wanted)
        .forEach(task -> askedUntil.merge(task.fullName(), end, (a, b) -> a - b > 0 ? a : b));
    List<Handout> taken;
    do {
      taken =
          !mayFind(wanted)
              ? List.of()
              : exchange(task -> wanted.test(task) ? most : 0, Math.min(most, MOST_TAKEN));
    } while (taken.isEmpty()
        && end - System.nanoTime() > 0
        && gate.openings().await(() -> gate.openings().has(wanted), end - System.nanoTime()));
    return taken.stream().map(Handout::offer).toList();
  }

  @Override
  public Reply complete(String token, @Nullable Object result) {
    return commit(Answer.success(Token.parse(token), result, now()), () -> {});
  }

  @Override
  public Reply fail(String token, String error, boolean permanent) {
    return commit(Answer.failure(Token.parse(token), error, permanent, now()), () -> {});
  }

  @Override
  public Optional<Instant> extend(String token, Duration time) {
    Answer answer = Answer.extension(Token.parse(token), time, now());
    @Nullable TaskRow[] row = {null};
    commit(answer, () -> row[0] = gate.committer().work().tasks().rows().inHand(answer.token()));
    return Optional.ofNullable(row[0]).map(TaskRow::due);
  }

  @Override
  public Reply release(String token) {
    return commit(Answer.release(Token.parse(token), now()), () -> {});
  }

  private Reply commit(Answer answer, Runnable thenUnderTheLock) {
    checkWritable();
    leave(answer);
    try {
      gate.exclusively(
          null,
          context -> {
            gate.taskEnds().commitAnswers(context);
            thenUnderTheLock.run();
            return context;
          });
    } catch (StorageException e) {
      // One that a turn has taken is committed again if that is lost.
      throw gate.taskEnds().takeBack(answer) || gate.isClosed()
          ? e
          : new OutcomeUnknownException(
              "The answer may yet count; give it again. The cause: " + e.getMessage(), e);
    }
    Reply reply = answer.reply();
    if (reply == null) {
      throw new IllegalStateException("the answer could not be committed; give it again");
    }
    return reply;
  }

  @Override
  public List<TaskStatistics> statistics() {
    return gate.glance(
        context -> {
          Tasks rows = gate.committer().work().tasks().rows();
          return rows.declared().stream().map(task -> statistics(task, rows.line(task))).toList();
        });
  }

  private TaskStatistics statistics(Reaction task, TaskLine line) {
    Long asked = askedUntil.get(task.fullName());
    int running = line.count(TaskRow.State.RUNNING);
    return new TaskStatistics(
        task.fullName(),
        line.count(TaskRow.State.READY),
        running,
        line.count(TaskRow.State.WAITING),
        line.count(TaskRow.State.FAILED),
        running > 0
            || settings.workers().handlerOf(task) != null
            || (asked != null && System.nanoTime() - asked < ABSENCE_NANOS));
  }

  private void checkWritable() {
    settings.checkWritable();
    gate.checkNotNested();
    gate.checkHealth();
  }
}
