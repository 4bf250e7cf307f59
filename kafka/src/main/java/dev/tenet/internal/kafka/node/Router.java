package dev.tenet.internal.kafka.node;

import static java.util.Objects.requireNonNull;

import dev.tenet.Commit;
import dev.tenet.OutcomeUnknownException;
import dev.tenet.Partitions;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.session.Remote;
import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.partitions.Forwarder;
import dev.tenet.internal.persistence.base.Wait;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Takes this node's commands and calls to the owners of their partitions. It is thread-safe. */
final class Router {
  static final String PING = "ping";

  private static final long BETWEEN_TRIES = TimeUnit.SECONDS.toNanos(1);

  private final Site site;
  private final List<Keeper> keepers;

  /** By partition, until when its owner counts as being there. */
  private final Map<Integer, Wait> heard = new ConcurrentHashMap<>();

  Router(Site site, List<Keeper> keepers) {
    this.site = site;
    this.keepers = keepers;
  }

  CompletableFuture<Commit> send(String key, Partitions.Command command) {
    byte[] value = StreamJson.of(command);
    byte[] name = key.getBytes(StandardCharsets.UTF_8);
    requireShort(name.length + value.length);
    int partition = Topics.partitionOf(key, site.partitions());
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(Topic.COMMANDS.of(site.url()), partition, name, value);
    Post.Awaited awaited = site.post().expect();
    record.headers().add(Call.Address.HEADER, awaited.address().encode());
    site.post().send(record);
    return awaited
        .reply()
        .completeOnTimeout(
            Call.Reply.of(
                Call.Reply.Kind.UNKNOWN, silence(partition) + " The command may still run."),
            site.terms().patience().toNanos(),
            TimeUnit.NANOSECONDS)
        // The application's continuations must not hold up the thread that hears all replies. Given
        // the pool itself, on two cores this would start a thread for each.
        .thenApplyAsync(
            reply -> (Commit) requireNonNull(Remote.replay(reply.orThrow())),
            task -> ForkJoinPool.commonPool().execute(task));
  }

  private static void requireShort(int bytes) {
    if (bytes > Forwarder.MOST_BYTES) {
      throw new IllegalArgumentException(
          "a request has at most " + Forwarder.MOST_BYTES + " bytes, but this has " + bytes);
    }
  }

  byte[] ask(int partition, String service, byte[] request, Forwarder.Effect effect) {
    requireShort(request.length);
    Wait present = heard.get(partition);
    if (effect == Forwarder.Effect.ONCE
        && keepers.get(partition).ownership() == null
        && (present == null || present.isOver())) {
      // What is sent while there is no owner would end in doubt.
      var unused = ask(partition, PING, new byte[0], Forwarder.Effect.NONE);
    }
    Post.Awaited awaited = site.post().expect();
    try {
      Call.Reply reply =
          deliver(
              partition,
              new Call(awaited.address(), service, effect, request),
              awaited.reply(),
              new Wait(site.terms().patience()));
      if (reply != null) {
        heard.put(partition, new Wait(Duration.ofNanos(BETWEEN_TRIES)));
        return reply.orThrow();
      }
    } finally {
      awaited.reply().cancel(false);
    }
    throw effect == Forwarder.Effect.NONE
        ? new StorageException(silence(partition) + " Nothing was changed.", null)
        : new OutcomeUnknownException(
            silence(partition) + " The request may or may not have run.", null);
  }

  private Call.@Nullable Reply deliver(
      int partition, Call call, CompletableFuture<Call.Reply> reply, Wait patience) {
    CountDownLatch answered = new CountDownLatch(1);
    var unused = reply.thenRun(answered::countDown);
    for (boolean sent = false; !patience.isOver(); sent = true) {
      if (!sent || call.effect() != Forwarder.Effect.ONCE) {
        Ownership here = keepers.get(partition).ownership();
        Call.Reply local = here == null ? null : here.serve(call);
        if (local != null) {
          return local;
        }
        site.post().send(call.toRecord(site.url(), partition));
      }
      if (new Wait(Duration.ofNanos(Math.min(BETWEEN_TRIES, patience.left()))).on(answered)) {
        return reply.join();
      }
    }
    return null;
  }

  private String silence(int partition) {
    return "No owner of partition " + partition + " of " + site.url() + " has answered in time.";
  }
}
