package dev.tenet.internal.engine.session.workers;

import static java.util.Objects.requireNonNull;

import dev.tenet.ObjectRef;
import dev.tenet.Session;
import dev.tenet.TaskAttempt;
import dev.tenet.TaskHandler;
import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call of a handler. */
final class Call implements TaskAttempt {
  private static final Logger LOG = LoggerFactory.getLogger(Call.class);

  private static final class PermanentFailure extends RuntimeException {
    PermanentFailure(String error) {
      super(error);
    }
  }

  private final long begunNanos = System.nanoTime();
  private final Desk.Handout handout;
  private final TaskOffer offer;
  private final Desk desk;
  private final Session session;
  private final Consumer<Call> answered;
  private final CompletableFuture<Boolean> accepted = new CompletableFuture<>();
  private volatile Instant deadline;
  private volatile boolean watched;
  private volatile @Nullable Answer answer;
  private @Nullable Thread thread;
  private boolean abandoned;

  Call(Desk.Handout handout, Desk desk, Session session, Consumer<Call> answered) {
    this.handout = handout;
    this.offer = handout.offer();
    this.desk = desk;
    this.session = session;
    this.answered = answered;
    this.deadline = offer.deadline();
  }

  void run(TaskHandler handler) {
    // An executor's queue may have held it up, and a call now could only be made twice.
    if (!desk.now().isBefore(deadline) || !enter()) {
      release();
      return;
    }
    Object result = null;
    Throwable failure = null;
    try {
      result = handler.handle(this);
    } catch (Throwable e) {
      failure = e;
    } finally {
      leave();
    }
    if (result instanceof CompletionStage<?> stage) {
      var unused = stage.whenComplete(this::end);
    } else {
      end(result, failure);
    }
  }

  void release() {
    answer(() -> Answer.release(handout.token(), desk.now()));
  }

  private void end(@Nullable Object result, @Nullable Throwable failure) {
    answer(
        () ->
            failure == null
                ? Answer.success(handout.token(), result, desk.now())
                : failure(failure));
  }

  private Answer failure(Throwable thrown) {
    Throwable cause = thrown;
    while ((cause instanceof CompletionException || cause instanceof ExecutionException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof PermanentFailure) {
      LOG.warn("The task {} ({}) failed for good: {}", task(), id(), cause.getMessage());
    } else {
      LOG.warn("Attempt {} at the task {} ({}) failed", attempt(), task(), id(), cause);
    }
    String message = cause.getMessage();
    return Answer.failure(
        handout.token(),
        cause instanceof Error || message == null || message.isBlank() ? cause.toString() : message,
        cause instanceof PermanentFailure,
        desk.now());
  }

  /** If no answer can be made, for a lack of memory, the attempt times out. */
  private void answer(Supplier<Answer> made) {
    try {
      if (!isAbandoned()) {
        Answer ready = made.get();
        answer = ready;
        desk.leave(ready);
      }
    } finally {
      answered.accept(this);
    }
  }

  /** Follows the exchange that dealt with its answer. */
  void tell() {
    Answer given = answer;
    TaskQueue.Reply reply = given == null ? null : given.reply();
    boolean counted = reply != null && reply.verdict() == TaskQueue.Verdict.ACCEPTED;
    if (given != null && reply != null && !counted && given.kind() != Answer.Kind.RELEASE) {
      LOG.warn("The answer to the task {} ({}) did not count: {}", task(), id(), reply.reason());
    }
    // The application's continuations must not hold up the thread that hands out all tasks.
    if (watched) {
      // On two cores, completeAsync would start a thread for each.
      ForkJoinPool.commonPool().execute(() -> accepted.complete(counted));
    } else {
      accepted.complete(counted);
    }
  }

  /** Interrupts the handler, and drops its answer, so that the interrupt costs no retry. */
  synchronized void abandon() {
    abandoned = true;
    if (thread != null && !isOnThisThread()) {
      thread.interrupt();
    }
    // No exchange has confirmed it.
    answer = null;
    tell();
  }

  synchronized boolean isOnThisThread() {
    return Thread.currentThread().equals(thread);
  }

  private synchronized boolean isAbandoned() {
    return abandoned;
  }

  private synchronized boolean enter() {
    thread = abandoned ? null : Thread.currentThread();
    return !abandoned;
  }

  private synchronized void leave() {
    thread = null;
    boolean unused = Thread.interrupted();
  }

  long ageInNanos() {
    return System.nanoTime() - begunNanos;
  }

  @Override
  public String id() {
    return offer.id();
  }

  @Override
  public String task() {
    return offer.task();
  }

  @Override
  public long attempt() {
    return offer.attempt();
  }

  @Override
  public @Nullable ObjectRef object() {
    return offer.object();
  }

  @Override
  @SuppressWarnings("NullAway") // An argument is null only where the schema lets it be.
  public Map<String, Object> arguments() {
    return offer.arguments();
  }

  @Override
  public Instant deadline() {
    return deadline;
  }

  @Override
  public Session session() {
    return session;
  }

  @Override
  public boolean extend(Duration time) {
    Optional<Instant> extended = session.tasks().extend(offer.token(), time);
    extended.ifPresent(later -> deadline = later);
    return extended.isPresent();
  }

  @Override
  public RuntimeException failPermanently(String error) {
    throw new PermanentFailure(requireNonNull(error));
  }

  @Override
  public CompletionStage<Boolean> accepted() {
    watched = true;
    return accepted.minimalCompletionStage();
  }
}
