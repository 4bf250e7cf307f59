package dev.tenet.internal.engine.session.workers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.TaskHandler;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.value.Throwables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands attempts to the application's handlers, and their answers back. One thread does both in
 * rounds, so that many share one turn at the database and one sync.
 */
public final class Workers {
  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);

  /** The most of a task's {@code concurrency} that handlers use. */
  private static final int MOST_CALLS = 4_096;

  /** Calls that have timed out or been cancelled, and still run, may come on top. */
  private static final int MOST_OVERDUE_CALLS = 256;

  private static final int MOST_IN_A_ROUND = 512;
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long PATIENCE_FOR_A_CALL = TimeUnit.SECONDS.toNanos(1);
  private static final long PATIENCE_TO_SETTLE = TimeUnit.SECONDS.toNanos(10);

  private final WorkerSettings settings;
  private final Desk desk;
  private final Openings openings;
  private final Session session;
  private final Thread thread = new Thread(this::keepWorking, "tenet-tasks");
  private final Queue<Call> answered = new ConcurrentLinkedQueue<>();

  /** By task, the calls that have not answered. */
  private final Map<String, Integer> busy = new ConcurrentHashMap<>();

  /** The calls whose answers are not durable yet. */
  private final Set<Call> inHand = new LinkedHashSet<>();

  private boolean inRound;
  private boolean hasAbandoned;
  private volatile boolean closing;
  private @Nullable ExecutorService ownPool;

  public Workers(WorkerSettings settings, Desk desk, Openings openings, Session session) {
    this.settings = settings;
    this.desk = desk;
    this.openings = openings;
    this.session = session;
    thread.setDaemon(true);
  }

  public void start() {
    if (!settings.handlers().isEmpty()) {
      thread.start();
    }
  }

  private int room(Reaction task) {
    return closing || settings.handlerOf(task) == null
        ? 0
        : Math.min(task.task().concurrency(), MOST_CALLS)
            + MOST_OVERDUE_CALLS
            - busy.getOrDefault(task.fullName(), 0);
  }

  private boolean hasWork() {
    return !answered.isEmpty() || openings.has(task -> room(task) > 0);
  }

  private void keepWorking() {
    while (!openings.isClosed()) {
      try {
        // A handler on an executor that runs it right here may have left the thread interrupted.
        boolean unused = Thread.interrupted();
        if (openings.await(this::hasWork, Long.MAX_VALUE)) {
          round();
        }
      } catch (Throwable e) {
        pauseAfter(e);
      }
    }
    abandonAll();
    if (ownPool != null) {
      ownPool.shutdown();
    }
  }

  private void pauseAfter(Throwable failure) {
    try {
      if (!openings.isClosed()) {
        LOG.error("The handing out of tasks was held up, and goes on", failure);
      }
      openings.await(() -> false, PAUSE);
    } catch (VirtualMachineError again) {
      Thread.onSpinWait();
    }
  }

  private void round() {
    synchronized (this) {
      inRound = true;
    }
    List<Call> ended = new ArrayList<>();
    try {
      for (Call call = answered.poll(); call != null; call = answered.poll()) {
        busy.merge(call.task(), -1, Integer::sum);
        ended.add(call);
      }
      begin(exchange(ended));
    } finally {
      synchronized (this) {
        ended.forEach(inHand::remove);
        inRound = false;
        notifyAll();
      }
      ended.forEach(Call::tell);
    }
  }

  /** While a shared store is out of reach, the answers wait for a later round. */
  private List<Desk.Handout> exchange(List<Call> ended) {
    try {
      return desk.exchange(this::room, MOST_IN_A_ROUND);
    } catch (StorageException e) {
      ended.forEach(call -> busy.merge(call.task(), 1, Integer::sum));
      answered.addAll(ended);
      ended.clear();
      throw e;
    }
  }

  /** What the executor turns down is handed back. */
  private void begin(List<Desk.Handout> handouts) {
    Throwable refusal = null;
    for (Desk.Handout handout : handouts) {
      TaskHandler handler = requireNonNull(settings.handlerOf(handout.task()));
      Call call = new Call(handout, desk, session, this::answered);
      busy.merge(call.task(), 1, Integer::sum);
      synchronized (this) {
        inHand.add(call);
      }
      try {
        executor().execute(() -> call.run(handler));
      } catch (Throwable e) {
        call.release();
        refusal = e;
      }
    }
    if (refusal != null) {
      throw Throwables.rethrow(refusal);
    }
  }

  private void answered(Call call) {
    answered.add(call);
    openings.wake();
  }

  private Executor executor() {
    if (settings.executor() != null) {
      return settings.executor();
    }
    ownPool = ownPool == null ? Pools.threadForEachCall() : ownPool;
    return ownPool;
  }

  /** Waits until nothing is left to do, but for calls that take long. */
  public void catchUp() {
    waitUntil(
        () ->
            !inRound
                && !hasWork()
                && inHand.stream()
                    .allMatch(
                        call -> call.isOnThisThread() || call.ageInNanos() > PATIENCE_FOR_A_CALL),
        PATIENCE_TO_SETTLE);
  }

  /** Begins no more attempts, lets those in hand finish in time, and interrupts the rest. */
  public void finish() {
    closing = true;
    waitUntil(
        () -> !inRound && inHand.stream().allMatch(Call::isOnThisThread),
        TimeUnit.NANOSECONDS.convert(settings.patience()));
    abandonAll();
  }

  /** Begins attempts again after {@link #finish}. */
  public void resume() {
    closing = false;
    openings.wake();
  }

  /** Follows the closing of the database, which ends the thread. */
  public void awaitEnd() {
    try {
      if (isRunningElsewhere()) {
        TimeUnit.NANOSECONDS.timedJoin(thread, PATIENCE_FOR_A_CALL);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Whether it has left attempts without an answer. */
  public synchronized boolean hasAbandoned() {
    return hasAbandoned;
  }

  private synchronized void abandonAll() {
    hasAbandoned |= !inHand.isEmpty();
    inHand.forEach(Call::abandon);
    inHand.clear();
    notifyAll();
  }

  private boolean isRunningElsewhere() {
    return thread.isAlive() && !thread.equals(Thread.currentThread());
  }

  private synchronized void waitUntil(BooleanSupplier condition, long patience) {
    long start = System.nanoTime();
    try {
      while (isRunningElsewhere()
          && !condition.getAsBoolean()
          && System.nanoTime() - start < patience) {
        TimeUnit.NANOSECONDS.timedWait(
            this, Math.min(PAUSE, patience - (System.nanoTime() - start)));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
