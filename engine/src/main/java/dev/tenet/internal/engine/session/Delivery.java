package dev.tenet.internal.engine.session;

import dev.tenet.Message;
import dev.tenet.Outbox;
import dev.tenet.StorageException;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.value.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands durable messages to the application's handlers, in order, on a thread of its own. */
final class Delivery {
  static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(10);

  private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
  private static final Duration IDLE_BEFORE_SYNC = Duration.ofMillis(100);
  private static final Duration PATIENCE_AFTER_INTERRUPT = Duration.ofSeconds(1);
  private static final Duration FOR_EVER = Duration.ofDays(365);
  private static final int LONGEST_ERROR = 10_000;

  /** Where the messages are stored. */
  interface Source {
    void awaitDurable(long sequence);

    /** Removes a message without waiting for the disk, and gives the commit that did it. */
    long acknowledge(Message message);

    /**
     * False if the message is another instance's to deliver, for now. Takes the first that wait,
     * from this one on.
     */
    default boolean obtain(Message message, Supplier<List<Message>> waiting) {
      return true;
    }

    /** Records what has been delivered, and lets other instances have the rest. */
    default void release() {}
  }

  private record Parcel(Message message, long sequence) {}

  /** The failures of one message. */
  private record Trouble(Message message, String error, long count, long nextTryNanos) {}

  private final List<Settings.Handler> handlers;
  private final Misspellings misspellings;
  private final Source source;
  private final Duration patienceAtClose;
  private final TreeMap<Long, Parcel> queue = new TreeMap<>();
  private final Thread thread = new Thread(this::keepDelivering, "tenet-messages");
  private long failures;
  private long handlerFailures;
  private @Nullable Trouble trouble;
  private boolean hurried;
  private boolean handling;
  private boolean paused;
  private boolean stopped;

  // Touched only by the delivering thread.
  private long unsyncedAcknowledgement;

  Delivery(List<Settings.Handler> handlers, Source source, Duration patienceAtClose) {
    this.handlers = handlers;
    this.misspellings = new Misspellings(handlers);
    this.source = source;
    this.patienceAtClose = patienceAtClose;
    thread.setDaemon(true);
  }

  void start() {
    if (!handlers.isEmpty()) {
      thread.start();
    }
  }

  void offer(Message message, long sequence) {
    if (handlers.stream().anyMatch(handler -> handler.wants(message))) {
      synchronized (this) {
        queue.put(message.id(), new Parcel(message, sequence));
        notifyAll();
      }
    } else if (!handlers.isEmpty()) {
      String warning = misspellings.warning(message.name());
      if (warning != null) {
        LOG.warn(warning);
      }
    }
  }

  /** The application has acknowledged these itself, perhaps to get past one that always fails. */
  synchronized void withdraw(Collection<Message> messages) {
    messages.forEach(message -> queue.remove(message.id()));
    notifyAll();
  }

  synchronized void withdraw(long id) {
    queue.remove(id);
    notifyAll();
  }

  /** Takes all the messages that are stored, which are durable. */
  synchronized void replaceAll(Stream<Message> stored) {
    queue.clear();
    stored.forEach(message -> offer(message, 0));
    notifyAll();
  }

  /** The first that wait, unless no more are to be delivered. */
  synchronized List<Message> waiting() {
    return paused || stopped
        ? List.of()
        : queue.values().stream()
            .limit(ClaimedMessages.MOST_IN_A_CLAIM)
            .map(Parcel::message)
            .toList();
  }

  synchronized long handlerFailures() {
    return handlerFailures;
  }

  synchronized Outbox.@Nullable Stall stall(Instant now) {
    return trouble == null || !queue.containsKey(trouble.message().id())
        ? null
        : new Outbox.Stall(
            trouble.message(),
            trouble.error(),
            trouble.count(),
            now.plusNanos(Math.max(0, trouble.nextTryNanos() - System.nanoTime())));
  }

  /** Waits until the messages so far are delivered, or a handler has failed again. */
  void catchUp() {
    catchUp(FOR_EVER);
  }

  private synchronized void catchUp(Duration patience) {
    if (queue.isEmpty() || paused || !isRunningElsewhere()) {
      return;
    }
    long last = queue.lastKey();
    long failuresBefore = failures;
    hurried = true;
    notifyAll();
    waitWhile(
        () -> !queue.isEmpty() && queue.firstKey() <= last && failures == failuresBefore && !paused,
        patience);
  }

  /** Delivers what it can in time, and ends the thread. What is left stays stored. */
  void finish() {
    catchUp(patienceAtClose);
    stop();
    if (isRunningElsewhere()) {
      interruptHandler();
      try {
        thread.join(PATIENCE_AFTER_INTERRUPT.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Delivers what it can in time, and then nothing until {@link #resume}. */
  synchronized void pause() {
    catchUp(patienceAtClose);
    paused = true;
    notifyAll();
    if (isRunningElsewhere()) {
      interruptHandler();
      waitWhile(() -> handling, PATIENCE_AFTER_INTERRUPT);
    }
  }

  synchronized void resume() {
    paused = false;
    notifyAll();
  }

  synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  private synchronized void interruptHandler() {
    if (handling) {
      thread.interrupt();
    }
  }

  private boolean isRunningElsewhere() {
    return thread.isAlive() && !thread.equals(Thread.currentThread());
  }

  /** Even queueing and logging can fail, for a lack of memory. */
  private void keepDelivering() {
    while (true) {
      try {
        deliverAll();
        return;
      } catch (Throwable e) {
        try {
          synchronized (this) {
            handling = false;
            failures++;
            notifyAll();
            waitWhile(() -> true, FIRST_PAUSE);
          }
          LOG.error("The delivery of messages was held up, and goes on", e);
        } catch (VirtualMachineError again) {
          Thread.onSpinWait();
        }
      }
    }
  }

  private void deliverAll() {
    for (Parcel parcel = nextOrRelease(); parcel != null; parcel = nextOrRelease()) {
      long id = parcel.message().id();
      if (!obtain(parcel.message())) {
        leaveToOthers(id);
        continue;
      }
      String error = deliver(parcel);
      if (error != null) {
        boolean unused = release();
      }
      synchronized (this) {
        handling = false;
        Duration pause = Duration.ZERO;
        if (error == null) {
          queue.remove(id);
        } else {
          pause = noteFailure(parcel.message(), error);
        }
        hurried = false;
        notifyAll();
        waitWhile(() -> !queue.isEmpty() && queue.firstKey() == id && !hurried, pause);
      }
      syncIfIdle();
    }
  }

  private boolean obtain(Message message) {
    try {
      return source.obtain(message, this::waiting);
    } catch (StorageException outOfReach) {
      return false;
    }
  }

  private boolean release() {
    try {
      source.release();
      return true;
    } catch (StorageException | IllegalStateException outOfReach) {
      return false;
    }
  }

  private synchronized void leaveToOthers(long id) {
    handling = false;
    failures++;
    hurried = false;
    notifyAll();
    waitWhile(() -> !queue.isEmpty() && queue.firstKey() == id && !hurried, FIRST_PAUSE);
  }

  /** Gives the pause before the next try, which doubles with each failure of one message. */
  private synchronized Duration noteFailure(Message message, String error) {
    long count =
        trouble != null && trouble.message().id() == message.id() ? trouble.count() + 1 : 1;
    Duration pause =
        new Reaction.Retry(0, FIRST_PAUSE, LONGEST_PAUSE)
            .waitAfter((int) Math.min(count, Integer.MAX_VALUE));
    failures++;
    handlerFailures++;
    trouble = new Trouble(message, error, count, System.nanoTime() + pause.toNanos());
    return pause;
  }

  private @Nullable Parcel nextOrRelease() {
    // A claim that is kept would hold up the other instances.
    boolean again = true;
    while (again && hasNothingToDo()) {
      again = !release() && awaitAnotherTry();
    }
    return next();
  }

  private synchronized boolean awaitAnotherTry() {
    waitWhile(this::hasNothingToDo, FIRST_PAUSE);
    return !stopped;
  }

  private synchronized boolean hasNothingToDo() {
    return queue.isEmpty() || paused || stopped;
  }

  private synchronized @Nullable Parcel next() {
    while ((queue.isEmpty() || paused) && !stopped) {
      // A handler may have left the thread interrupted, which must not end the deliveries.
      boolean unused = Thread.interrupted();
      waitWhile(() -> queue.isEmpty() || paused, LONGEST_PAUSE);
    }
    handling = !stopped;
    return stopped ? null : queue.firstEntry().getValue();
  }

  /** Gives the error, if there is one. */
  private @Nullable String deliver(Parcel parcel) {
    Message message = parcel.message();
    try {
      source.awaitDurable(parcel.sequence());
      handlers.stream()
          .filter(handler -> handler.wants(message))
          .forEach(handler -> handler.consumer().accept(message));
      unsyncedAcknowledgement = source.acknowledge(message);
      return null;
    } catch (Throwable e) {
      LOG.warn(
          "Message {} ({}) was not delivered, and will be offered again",
          message.id(),
          message.name(),
          e);
      return Text.cut(e.toString(), LONGEST_ERROR);
    } finally {
      boolean unused = Thread.interrupted();
    }
  }

  /**
   * Acknowledgements ride on the next commit's sync. Without one, a crash would repeat old
   * messages.
   */
  private void syncIfIdle() {
    if (unsyncedAcknowledgement > 0 && staysIdle()) {
      try {
        source.awaitDurable(unsyncedAcknowledgement);
      } catch (StorageException e) {
        LOG.error("The delivery of messages could not be recorded", e);
      }
      unsyncedAcknowledgement = 0;
    }
  }

  private synchronized boolean staysIdle() {
    waitWhile(queue::isEmpty, IDLE_BEFORE_SYNC);
    return queue.isEmpty() && !stopped;
  }

  private synchronized void waitWhile(BooleanSupplier condition, Duration patience) {
    long end = System.nanoTime() + patience.toNanos();
    try {
      while (!stopped && condition.getAsBoolean() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
