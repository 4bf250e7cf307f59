package dev.tenet.internal.spring.optional;

import dev.tenet.Cluster;
import dev.tenet.Firing;
import dev.tenet.Outbox;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Statistics;
import dev.tenet.TaskStatistics;
import dev.tenet.Tenet;
import dev.tenet.internal.spring.database.Database;
import dev.tenet.internal.spring.optional.Figures.Look;
import dev.tenet.internal.spring.transactions.RefusalListener;
import dev.tenet.spring.TenetCustomizer;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * The meters, under the names that the console has for them. That of a rule appears when it first
 * refuses or fires.
 */
final class TenetMetrics implements MeterBinder, TenetCustomizer, RefusalListener {
  private record Id(String name, List<String> tags) {}

  /** Each meter, with what adds it to a registry. */
  private final Map<Id, Consumer<MeterRegistry>> meters = new ConcurrentHashMap<>();

  private final List<MeterRegistry> registries = new CopyOnWriteArrayList<>();
  private final Figures figures;

  TenetMetrics(Database database, Schema schema) {
    figures = new Figures(database, this::addMissing);
    schema.tasks().keySet().forEach(this::addTask);
    counter(
        "tenet.commits", "Transactions that changed something", look -> look.session().commits());
    backlog("activations", Statistics::activations);
    backlog("actions", Statistics::waitingActions);
    backlog("failures", Statistics::failures);
    backlog("messages", Statistics::messages);
    counter(
        "tenet.delivery.failures",
        "How often a message handler has thrown",
        look -> look.delivery().failures());
    gauge(
        "tenet.delivery.aside", "Messages that are set aside", look -> look.delivery().setAside());
    gauge(
        "tenet.delivery.stall.failures",
        "How often the message that holds up the others has failed",
        look -> stall(look).map(Outbox.Stall::failures).orElse(0L));
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    registries.add(registry);
    meters.values().forEach(meter -> meter.accept(registry));
    FunctionTimer.builder(
            "tenet.timer.lateness",
            figures,
            all -> (long) all.read(look -> look.session().timers()),
            all -> all.read(look -> seconds(look.session().totalLateness())),
            TimeUnit.SECONDS)
        .description("How long after its time due work ran")
        .register(registry);
    inSeconds(
        "tenet.timer.last.lateness",
        "How late the latest due work ran",
        look -> seconds(look.session().lastLateness()),
        registry);
    inSeconds(
        "tenet.delivery.stall.next.try",
        "When the message that holds up the others is offered again, in Unix time",
        look -> stall(look).map(stall -> stall.nextTry().getEpochSecond()).orElse(0L),
        registry);
  }

  @Override
  public void customize(Tenet.Builder builder) {
    builder.onCommit(
        commit -> commit.fired().forEach(firing -> addFiring(firing.rule(), firing.kind())));
  }

  @Override
  public void refused(RefusedException refusal) {
    addRefusal(refusal.rule());
  }

  /** For what has come about through the engine's own session, or a later schema. */
  private void addMissing(Look look) {
    look.session().refusals().keySet().forEach(this::addRefusal);
    look.session()
        .firings()
        .forEach((rule, kinds) -> kinds.keySet().forEach(kind -> addFiring(rule, kind)));
    look.tasks().forEach(task -> addTask(task.task()));
    if (look.cluster().isPresent()) {
      addCluster();
    }
  }

  private void addCluster() {
    gauge(
        "tenet.cluster.writer",
        "Whether this instance has the turn to write",
        ofCluster(each -> each.role() == Cluster.Role.WRITER ? 1 : 0));
    gauge(
        "tenet.cluster.connected",
        "Whether this instance is in touch with the server",
        ofCluster(each -> each.trouble() == null ? 1 : 0));
    gauge(
        "tenet.cluster.lag",
        "Commits that this instance knows of and has not applied",
        ofCluster(Cluster::lag));
    gauge(
        "tenet.cluster.instances",
        "Live instances that can write",
        ofCluster(each -> each.instances().size()));
    gauge(
        "tenet.cluster.synchronous",
        "Whether commits wait for a standby server",
        ofCluster(each -> each.standby() == Cluster.Standby.SYNCHRONOUS ? 1 : 0));
    counter(
        "tenet.cluster.handovers",
        "How often this instance has got the turn to write",
        ofCluster(Cluster::handovers));
    counter(
        "tenet.cluster.reloads",
        "How often this instance has loaded the database again",
        ofCluster(Cluster::reloads));
    add(
        "tenet.cluster.age",
        new String[0],
        registry ->
            inSeconds(
                "tenet.cluster.age",
                "How long ago this instance was last known to have every commit",
                ofCluster(each -> seconds(each.age())),
                registry));
  }

  private static ToDoubleFunction<Look> ofCluster(ToDoubleFunction<Cluster> figure) {
    return look -> look.cluster().stream().mapToDouble(figure).sum();
  }

  private void addRefusal(String rule) {
    counter(
        "tenet.refusals",
        "Refused writes",
        look -> look.session().refusals().getOrDefault(rule, 0L),
        "rule",
        rule);
  }

  private void addFiring(String rule, Firing.Kind kind) {
    counter(
        "tenet.firings",
        "What rules did",
        look -> look.session().firings().getOrDefault(rule, Map.of()).getOrDefault(kind, 0L),
        "rule",
        rule,
        "kind",
        kind.name().toLowerCase(Locale.ROOT));
  }

  private void addTask(String task) {
    Map.<String, ToDoubleFunction<TaskStatistics>>of(
            "ready",
            TaskStatistics::ready,
            "running",
            TaskStatistics::running,
            "waiting",
            TaskStatistics::waiting,
            "failed",
            TaskStatistics::failed)
        .forEach(
            (state, count) ->
                gauge(
                    "tenet.tasks",
                    "Tasks that are unfinished, or listed as failures",
                    ofTask(task, count),
                    "task",
                    task,
                    "state",
                    state));
    gauge(
        "tenet.task.worker",
        "Whether a task has a worker",
        ofTask(task, each -> each.hasWorker() ? 1 : 0),
        "task",
        task);
  }

  private static ToDoubleFunction<Look> ofTask(
      String task, ToDoubleFunction<TaskStatistics> figure) {
    return look ->
        look.tasks().stream().filter(each -> each.task().equals(task)).mapToDouble(figure).sum();
  }

  private void backlog(String kind, ToDoubleFunction<Statistics> size) {
    gauge(
        "tenet.backlog",
        "What is waiting",
        look -> size.applyAsDouble(look.session()),
        "kind",
        kind);
  }

  private void counter(
      String name, String description, ToDoubleFunction<Look> figure, String... tags) {
    add(
        name,
        tags,
        registry ->
            FunctionCounter.builder(name, figures, all -> all.read(figure))
                .description(description)
                .tags(tags)
                .register(registry));
  }

  private void gauge(
      String name, String description, ToDoubleFunction<Look> figure, String... tags) {
    add(
        name,
        tags,
        registry ->
            Gauge.builder(name, figures, all -> all.read(figure))
                .description(description)
                .tags(tags)
                .register(registry));
  }

  private void inSeconds(
      String name, String description, ToDoubleFunction<Look> figure, MeterRegistry registry) {
    Gauge.builder(name, figures, all -> all.read(figure))
        .description(description)
        .baseUnit("seconds")
        .register(registry);
  }

  private void add(String name, String[] tags, Consumer<MeterRegistry> meter) {
    if (meters.putIfAbsent(new Id(name, List.of(tags)), meter) == null) {
      registries.forEach(meter);
    }
  }

  private static Optional<Outbox.Stall> stall(Look look) {
    return Optional.ofNullable(look.delivery().stall());
  }

  private static double seconds(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }
}
