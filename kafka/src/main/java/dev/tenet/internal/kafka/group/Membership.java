package dev.tenet.internal.kafka.group;

import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.persistence.base.ProcessName;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One member of a database's consumer group, with the thread that keeps it there. */
public final class Membership implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Membership.class);

  private static final Duration SILENCE = Duration.ofSeconds(10);

  /** The group's thread makes these calls, which must not wait. */
  public interface Member {
    Wish wish();

    void take(Plan plan, String self);
  }

  private final String id = UUID.randomUUID().toString();
  private final String name = ProcessName.get();
  private final Topics topics;
  private final int partitions;
  private final Member member;
  private final Consumer<byte[], byte[]> consumer;
  private final Thread thread = Threads.daemon("tenet-group", this::keepPolling);
  private final AtomicBoolean hasNews = new AtomicBoolean();
  private volatile boolean closed;
  private volatile @Nullable String failure;
  private volatile long plannedNanos;
  private int generation;
  private @Nullable Wish sent;
  private volatile Wait contact = new Wait(SILENCE);

  public Membership(Topics topics, int partitions, Member member) {
    this.topics = topics;
    this.partitions = partitions;
    this.member = member;
    consumer =
        topics.consumer(
            // Members hear of a rebalance by their heartbeats. Six seconds is the least that
            // brokers allow by default.
            Map.of(
                "session.timeout.ms",
                6_000,
                "heartbeat.interval.ms",
                250,
                "max.poll.interval.ms",
                8_000),
            Map.of(
                "group.id",
                topics.group(),
                "partition.assignment.strategy",
                Assignor.class.getName(),
                Assignor.MEMBER,
                this));
  }

  public void start() {
    thread.start();
  }

  public String name() {
    return name;
  }

  /** Why it is not in touch with the group, or null. */
  public @Nullable String trouble() {
    if (failure != null) {
      return "the group of " + topics.url() + " has failed: " + failure;
    }
    if (plannedNanos == 0) {
      return "the node has not joined the group of " + topics.url() + " yet";
    }
    return contact.isOver() ? topics.url() + " does not answer" : null;
  }

  /** Whether a plan that is not settled rests on a wish which has changed since. */
  public boolean isBehind(Plan plan) {
    Wish now = member.wish();
    return !plan.settled()
        && sent != null
        && !(now.held().containsAll(sent.held()) && sent.warm().containsAll(now.warm()));
  }

  /** The last failure of the group's client, unless a plan has come since. */
  public @Nullable String failure() {
    return failure;
  }

  /** Has the group plan again, since this member's wish has changed. */
  public void report() {
    hasNews.set(true);
  }

  int partitions() {
    return partitions;
  }

  Wish wish() {
    hasNews.set(false);
    sent = member.wish().from(id, name, generation);
    return sent;
  }

  void take(Plan plan, int newGeneration) {
    generation = newGeneration;
    failure = null;
    plannedNanos = System.nanoTime();
    member.take(plan, id);
  }

  private void keepPolling() {
    consumer.subscribe(List.of(Topic.STATE.of(topics.url())));
    long askedAt = plannedNanos;
    Wait ping = new Wait(Duration.ZERO);
    try {
      while (!closed) {
        try {
          // A request in the middle of a rebalance would be forgotten with its end.
          if (hasNews.get() && askedAt != plannedNanos) {
            askedAt = plannedNanos;
            consumer.enforceRebalance();
          }
          // A consumer keeps quiet about brokers that it cannot reach.
          if (ping.isOver()) {
            ping = new Wait(SILENCE.dividedBy(5));
            topics.ping(() -> contact = new Wait(SILENCE));
          }
          consumer.poll(Duration.ofMillis(25));
        } catch (RuntimeException | OutOfMemoryError e) {
          String cause = Troubles.describe(topics.url(), e);
          if (!cause.equals(failure)) {
            LOG.warn("The group of {} has failed, and is tried again: {}", topics.url(), cause);
          }
          failure = cause;
          LockSupport.parkNanos(500_000_000);
        }
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }
  }

  @Override
  public void close() {
    closed = true;
    if (thread.getState() == Thread.State.NEW) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
    new Wait(Duration.ofSeconds(5)).forEndOf(thread);
  }
}
