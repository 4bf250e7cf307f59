package dev.tenet.internal.engine.session;

import dev.tenet.Message;
import dev.tenet.StorageException;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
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

  /** Where the messages are stored. */
  interface Source {
    void awaitDurable(long sequence);

    /** Removes a message without waiting for the disk, and gives the commit that did it. */
    long acknowledge(Message message);
  }

  private record Parcel(Message message, long sequence) {}

  private final List<Settings.Handler> handlers;
  private final Misspellings misspellings;
  private final Source source;
  private final Duration patienceAtClose;
  private final TreeMap<Long, Parcel> queue = new TreeMap<>();
  private final Thread thread = new Thread(this::keepDelivering, "tenet-messages");
  private long failures;
  private boolean hurried;
  private boolean handling;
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

  /** Waits until the messages so far are delivered, or a handler has failed again. */
  void catchUp() {
    catchUp(FOR_EVER);
  }

  private synchronized void catchUp(Duration patience) {
    if (queue.isEmpty() || !isRunningElsewhere()) {
      return;
    }
    long last = queue.lastKey();
    long failuresBefore = failures;
    hurried = true;
    notifyAll();
    waitWhile(
        () -> !queue.isEmpty() && queue.firstKey() <= last && failures == failuresBefore, patience);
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
    Duration pause = FIRST_PAUSE;
    for (Parcel parcel = next(); parcel != null; parcel = next()) {
      long id = parcel.message().id();
      boolean delivered = deliver(parcel);
      synchronized (this) {
        handling = false;
        if (delivered) {
          queue.remove(id);
        } else {
          failures++;
        }
        hurried = false;
        notifyAll();
        waitWhile(() -> queue.containsKey(id) && !hurried, pause);
      }
      pause =
          delivered ? FIRST_PAUSE : Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
      syncIfIdle();
    }
  }

  private synchronized @Nullable Parcel next() {
    while (queue.isEmpty() && !stopped) {
      // A handler may have left the thread interrupted, which must not end the deliveries.
      boolean unused = Thread.interrupted();
      waitWhile(queue::isEmpty, LONGEST_PAUSE);
    }
    handling = !stopped;
    return stopped ? null : queue.firstEntry().getValue();
  }

  private boolean deliver(Parcel parcel) {
    Message message = parcel.message();
    try {
      source.awaitDurable(parcel.sequence());
      handlers.stream()
          .filter(handler -> handler.wants(message))
          .forEach(handler -> handler.consumer().accept(message));
      unsyncedAcknowledgement = source.acknowledge(message);
      return true;
    } catch (Throwable e) {
      LOG.warn(
          "Message {} ({}) was not delivered, and will be offered again",
          message.id(),
          message.name(),
          e);
      return false;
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
