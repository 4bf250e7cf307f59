package dev.tenet.internal.engine.session;

import dev.tenet.Message;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Hands durable messages to the application's handlers, in order, on a thread of its own. */
final class Delivery {
  private static final System.Logger LOG = System.getLogger("dev.tenet");
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
  private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(10);

  private record Parcel(Message message, long sequence) {}

  private final List<Settings.Handler> handlers;
  private final LongConsumer awaitDurable;
  private final Consumer<Message> acknowledge;
  private final Deque<Parcel> queue = new ArrayDeque<>();
  private final Thread thread = new Thread(this::deliverAll, "tenet-messages");
  private long failures;
  private boolean hurried;
  private boolean stopped;

  Delivery(
      List<Settings.Handler> handlers, LongConsumer awaitDurable, Consumer<Message> acknowledge) {
    this.handlers = handlers;
    this.awaitDurable = awaitDurable;
    this.acknowledge = acknowledge;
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
        queue.add(new Parcel(message, sequence));
        notifyAll();
      }
    }
  }

  /** Waits until the messages so far are delivered, or a handler has failed again. */
  void catchUp() {
    catchUp(Duration.ofDays(365));
  }

  private synchronized void catchUp(Duration patience) {
    Parcel last = queue.peekLast();
    if (last == null || thread.equals(Thread.currentThread()) || !thread.isAlive()) {
      return;
    }
    long failuresBefore = failures;
    hurried = true;
    notifyAll();
    waitWhile(
        () ->
            !queue.isEmpty()
                && queue.peek().message().id() <= last.message().id()
                && failures == failuresBefore,
        patience);
  }

  /** What is left stays stored, for the next session. */
  void stop(boolean patiently) {
    if (patiently) {
      catchUp(PATIENCE_AT_CLOSE);
    }
    synchronized (this) {
      stopped = true;
      notifyAll();
    }
  }

  private void deliverAll() {
    Duration pause = FIRST_PAUSE;
    for (Parcel parcel = next(); parcel != null; parcel = next()) {
      boolean delivered = deliver(parcel);
      synchronized (this) {
        if (delivered) {
          queue.poll();
        } else {
          failures++;
        }
        hurried = false;
        notifyAll();
        waitWhile(() -> !delivered && !hurried, pause);
      }
      pause =
          delivered ? FIRST_PAUSE : Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }

  private synchronized @Nullable Parcel next() {
    while (queue.isEmpty() && !stopped) {
      // A handler may have left the thread interrupted, which must not end the deliveries.
      boolean unused = Thread.interrupted();
      waitWhile(queue::isEmpty, LONGEST_PAUSE);
    }
    return stopped ? null : queue.peek();
  }

  private boolean deliver(Parcel parcel) {
    Message message = parcel.message();
    try {
      awaitDurable.accept(parcel.sequence());
      handlers.stream()
          .filter(handler -> handler.wants(message))
          .forEach(handler -> handler.consumer().accept(message));
      acknowledge.accept(message);
      return true;
    } catch (RuntimeException | Error e) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Message "
              + message.id()
              + " ("
              + message.name()
              + ") was not delivered, and will be offered again",
          e);
      return false;
    } finally {
      boolean unused = Thread.interrupted();
    }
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
