package dev.tenet.internal.kafka.node;

import static java.util.Objects.requireNonNull;

import dev.tenet.Commit;
import dev.tenet.Partitions;
import dev.tenet.Partitions.Command;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.TenetException;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.session.Remote;
import dev.tenet.internal.engine.session.Schemas;
import dev.tenet.internal.engine.session.Settings;
import dev.tenet.internal.engine.session.workers.Answer;
import dev.tenet.internal.kafka.group.Membership;
import dev.tenet.internal.kafka.group.Plan;
import dev.tenet.internal.kafka.group.Wish;
import dev.tenet.internal.kafka.log.KafkaUrl;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.partitions.Forwarder;
import dev.tenet.internal.partitions.PartitionService;
import dev.tenet.internal.persistence.Terms;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One node: opens, connects and closes its parts, and hands the group's plan to its keepers. */
public final class Node implements Partitions, Forwarder {
  private static final String QUERY = "query";

  /** Each call in hand keeps a thread, also while a worker waits for a task. */
  private static final int MOST_CALLS = 256;

  private static final int MOST_QUERIES_AT_ONCE = 32;

  private final Site site;
  private final ExecutorService calls;
  private final List<Keeper> keepers;
  private final Router router;
  private final Membership membership;
  private final AtomicLong takeovers = new AtomicLong();
  private final Object closing = new Object();
  private volatile @Nullable Plan plan;
  private volatile @Nullable String outdated;
  private volatile boolean closed;

  private Node(Topics topics, Terms terms, @Nullable Schema wanted, Settings settings) {
    int count = topics.requirePartitions();
    topics.requireRoomForRecords();
    calls =
        new ThreadPoolExecutor(
            0,
            MOST_CALLS,
            30,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> Threads.daemon("tenet-call", task));
    site =
        new Site(
            topics,
            count,
            terms,
            wanted,
            settings,
            new Schemas(wanted),
            new Post(topics, count),
            services(),
            calls);
    Planning planning = new Planning();
    keepers =
        IntStream.range(0, count)
            .mapToObj(partition -> new Keeper(site, partition, planning))
            .toList();
    router = new Router(site, keepers);
    try {
      membership = new Membership(topics, count, planning);
    } catch (RuntimeException e) {
      site.post().close();
      throw e;
    }
  }

  public static Node join(KafkaUrl url, Terms terms, @Nullable Schema wanted, Settings settings) {
    Topics topics = new Topics(url, terms.patience());
    try {
      Node node = new Node(topics, terms, wanted, settings);
      node.membership.start();
      return node;
    } catch (Throwable e) {
      topics.close();
      throw e;
    }
  }

  private static Map<String, PartitionService> services() {
    Map<String, PartitionService> services = new HashMap<>();
    ServiceLoader.load(PartitionService.class, Node.class.getClassLoader())
        .forEach(service -> services.put(service.name(), service));
    Stream.of(
            new BuiltIn(QUERY, Remote::answer),
            new BuiltIn(Router.PING, (session, request) -> request))
        .forEach(service -> services.put(service.name(), service));
    return services;
  }

  private record BuiltIn(String name, BiFunction<Session, byte[], byte[]> work)
      implements PartitionService {
    @Override
    public byte[] serve(Session partition, byte[] request, BooleanSupplier leaving) {
      return work.apply(partition, request);
    }
  }

  @Override
  public int count() {
    return keepers.size();
  }

  @Override
  public int partitionOf(String partitionKey) {
    return Topics.partitionOf(partitionKey, count());
  }

  @Override
  public CompletableFuture<Commit> send(String partitionKey, Command command) {
    checkOpen();
    return router.send(partitionKey, command);
  }

  @Override
  public byte[] ask(int partition, String service, byte[] request, Effect effect) {
    checkOpen();
    return router.ask(partition, service, request, effect);
  }

  @Override
  public @Nullable Object query(
      String partitionKey, String expression, Map<String, ? extends @Nullable Object> parameters) {
    return Remote.replay(
        ask(partitionOf(partitionKey), QUERY, Remote.query(expression, parameters), Effect.NONE));
  }

  @Override
  public List<Answer> queryAll(
      String expression, Map<String, ? extends @Nullable Object> parameters) {
    byte[] query = Remote.query(expression, parameters);
    return askEach(
        partition -> {
          try {
            return new Answer(
                partition, Remote.replay(ask(partition, QUERY, query, Effect.NONE)), null);
          } catch (TenetException | IllegalArgumentException e) {
            return new Answer(partition, null, e);
          }
        });
  }

  @Override
  public <T> List<T> askEach(IntFunction<T> question) {
    checkOpen();
    ExecutorService askers =
        Executors.newFixedThreadPool(
            Math.min(count(), MOST_QUERIES_AT_ONCE), task -> Threads.daemon("tenet-query", task));
    try {
      return IntStream.range(0, count())
          .mapToObj(
              partition -> CompletableFuture.supplyAsync(() -> question.apply(partition), askers))
          .toList()
          .stream()
          .map(Threads::await)
          .toList();
    } finally {
      askers.shutdown();
    }
  }

  private void checkOpen() {
    if (outdated != null) {
      throw new StorageException(outdated, null);
    }
    if (closed) {
      throw new IllegalStateException("the node is closed");
    }
  }

  @Override
  public Status status() {
    Plan last = plan;
    String trouble =
        outdated != null ? outdated : closed ? "the node is closed" : membership.trouble();
    return new Status(
        membership.name(),
        takeovers.get(),
        trouble,
        IntStream.range(0, count())
            .mapToObj(
                partition -> {
                  if (last == null) {
                    return keepers.get(partition).status(null, List.of());
                  }
                  Plan.Seats seats = last.partitions().get(partition);
                  return keepers
                      .get(partition)
                      .status(
                          seats.owner() == null ? null : last.names().get(seats.owner()),
                          seats.standbys().stream()
                              .map(id -> requireNonNull(last.names().get(id)))
                              .toList());
                })
            .toList());
  }

  /**
   * It stays in the group until it has let go of all, so that nobody fences it in the middle of a
   * commit.
   */
  @Override
  public void close() {
    synchronized (closing) {
      if (closed) {
        return;
      }
      letGoOfAll(() -> closed = true);
      Wait patience = new Wait(site.terms().patience().plus(site.settings().workers().patience()));
      keepers.forEach(keeper -> keeper.awaitEnd(patience));
      membership.close();
      calls.shutdown();
      site.post().close();
      site.topics().close();
    }
  }

  private synchronized void letGoOfAll(Runnable first) {
    first.run();
    keepers.forEach(keeper -> keeper.assign(Keeper.Duty.NONE));
  }

  private final class Planning implements Membership.Member, Keeper.Listener {
    private boolean serves() {
      return !closed && outdated == null;
    }

    @Override
    public Wish wish() {
      return new Wish(
          "",
          "",
          0,
          those(Keeper::holds),
          those(Keeper::follows),
          those(keeper -> serves() && keeper.isWarm()),
          those(Keeper::isShunned),
          serves() ? site.url().maxPartitions() : 0,
          site.url().standbys(),
          -1);
    }

    private Set<Integer> those(Predicate<Keeper> wanted) {
      return IntStream.range(0, count())
          .filter(partition -> wanted.test(keepers.get(partition)))
          .boxed()
          .collect(Collectors.toSet());
    }

    @Override
    public void take(Plan next, String self) {
      synchronized (Node.this) {
        plan = next;
        for (int partition = 0; partition < count() && serves(); partition++) {
          Plan.Seats seats = next.partitions().get(partition);
          Keeper keeper = keepers.get(partition);
          keeper.assign(
              self.equals(seats.owner())
                  ? Keeper.Duty.OWN
                  : seats.standbys().contains(self) ? Keeper.Duty.FOLLOW : Keeper.Duty.NONE);
        }
      }
      // What has changed since its wish was sent may be all that the plan waits for.
      if (membership.isBehind(next)) {
        membership.report();
      }
    }

    @Override
    public void warmed() {
      Plan last = plan;
      if (last != null && !last.settled()) {
        membership.report();
      }
    }

    @Override
    public void tookOver() {
      takeovers.incrementAndGet();
    }

    @Override
    public void released() {
      membership.report();
    }

    @Override
    public void outdated(String reason) {
      letGoOfAll(() -> outdated = reason);
      membership.report();
    }
  }
}
