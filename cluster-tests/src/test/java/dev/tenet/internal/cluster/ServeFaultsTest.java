package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Typed;
import dev.tenet.internal.servers.Ports;
import dev.tenet.internal.servers.Postgres;
import dev.tenet.internal.servers.Relay;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three {@code tenet serve} processes on a primary with a synchronous standby. The build strikes
 * once in each way; {@code -Dtenet.long=true} strikes 210 times, and {@code -Dtenet.faults=N} so
 * often.
 */
class ServeFaultsTest extends OnPostgres {
  private static final int LEASE_MILLIS = 1_000;

  private enum Fault {
    KILL,
    PAUSE,
    CUT_OFF,
    RESTART_POSTGRES,
    PROMOTE_STANDBY,
    STOP
  }

  private final long seed = Long.getLong("tenet.seed", 1);
  private final Random random = new Random(seed);
  private final List<ServeProcess> servers = new ArrayList<>();
  private final List<List<Relay>> relays = new ArrayList<>();
  private Postgres primary;
  private Postgres standby;
  private Clients clients;

  @Test
  void noAcknowledgedCommitIsLostOrRepeatedAndNoReadMissesOne(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
    startAll(folder);
    clients = new Clients(servers, seed);
    int faults = Integer.getInteger("tenet.faults", Boolean.getBoolean("tenet.long") ? 210 : 6);
    Map<Fault, Integer> struck = new TreeMap<>();
    try {
      for (int i = 0; i < faults; i++) {
        // The first round has one of each.
        Fault fault = Fault.values()[i < 6 ? i : random.nextInt(6)];
        strike(
            fault,
            i < 6 || random.nextBoolean() ? writer() : random.nextInt(3),
            i < 6 ? 2 * LEASE_MILLIS : random.nextInt(3 * LEASE_MILLIS));
        struck.merge(fault, 1, Integer::sum);
        awaitRecovery();
      }
    } finally {
      clients.finish();
    }
    audit();
    System.out.println(
        "Survived "
            + struck
            + ", with "
            + clients.acknowledged.size()
            + " transfers: "
            + clients.counts);
  }

  private void startAll(Path folder) throws IOException {
    primary = Postgres.start("synchronous_standby_names = '*'");
    closedAtEnd(() -> primary.close());
    standby = primary.standby(Ports.free());
    closedAtEnd(() -> standby.close());
    try (Session session = Tenet.builder(Bank.SCHEMA).place(Place.of(url(primary.port()))).open()) {
      run(session, Bank.OPEN_ACCOUNTS);
    }
    for (int i = 0; i < 3; i++) {
      List<Relay> pair =
          List.of(closedAtEnd(new Relay(primary.port())), closedAtEnd(new Relay(standby.port())));
      relays.add(pair);
      String url =
          url(pair.get(0).port())
              .replace("/postgres?", ",127.0.0.1:" + pair.get(1).port() + "/postgres?");
      servers.add(
          closedAtEnd(
              new ServeProcess(
                  folder.resolve("serve" + i + ".log"),
                  "--db",
                  url,
                  "--lease=" + LEASE_MILLIS + "ms")));
    }
    await("all are healthy", () -> servers.stream().allMatch(ServeProcess::isHealthy));
  }

  private int writer() {
    return IntStream.range(0, 3)
        .filter(i -> servers.get(i).get("/health").body().path("role").asText().equals("writer"))
        .findFirst()
        .orElse(0);
  }

  private void strike(Fault fault, int victim, int millis) throws IOException {
    ServeProcess server = servers.get(victim);
    switch (fault) {
      case KILL -> {
        server.kill();
        server.start();
      }
      case STOP -> {
        server.stop();
        server.start();
      }
      case PAUSE -> pause(server.process(), millis);
      case CUT_OFF -> {
        // The text is in every transfer's commit, so the cut comes between a commit and its answer.
        relays
            .get(victim)
            .forEach(
                random.nextBoolean()
                    ? Relay::cutOff
                    : relay -> relay.cutOffAfter("awaitConfirmation"));
        letPass(millis);
        relays.get(victim).forEach(random.nextBoolean() ? Relay::reset : relay -> {});
        relays.get(victim).forEach(Relay::mend);
      }
      case RESTART_POSTGRES -> {
        if (random.nextBoolean()) {
          primary.crash();
        } else {
          primary.shutDown();
        }
        primary.startUp();
      }
      case PROMOTE_STANDBY -> {
        int free = primary.port();
        primary.close();
        standby.promote();
        primary = standby;
        standby = primary.standby(free);
      }
    }
  }

  /** While an instance is away, the log that it needs is sometimes dropped. */
  private void letPass(int millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    if (random.nextInt(6) == 0) {
      try (Session session =
          Tenet.builder(Place.of(url(primary.port())))
              .lease(Duration.ofMillis(LEASE_MILLIS))
              .open()) {
        session.compact();
      }
    }
  }

  private void awaitRecovery() {
    await("all are healthy", () -> servers.stream().allMatch(ServeProcess::isHealthy));
    int goal = clients.acknowledged.size() + 20;
    await(
        "writes have resumed",
        () -> {
          clients.check();
          return clients.acknowledged.size() >= goal;
        });
  }

  private void audit() {
    await(
        "every deadline has passed",
        () ->
            servers
                .get(0)
                .query("all(t.timeouts > 0 for t in Transfer)")
                .body()
                .path("value")
                .asBoolean());
    for (ServeProcess server : servers) {
      assertThat(
              server
                  .query("count(t for t in Transfer if t.timeouts == 1 and t.booked == 1)")
                  .body()
                  .path("value")
                  .asInt())
          .isEqualTo(clients.acknowledged.size());
      assertThat(server.get("/metrics").body().asText())
          .contains(
              "tenet_cluster_handovers_total",
              "tenet_cluster_lag",
              "tenet_cluster_synchronous 1.0");
      assertThat(server.get("/api/cluster").body().path("standby").asText())
          .isEqualTo("synchronous");
    }
    try (Session session = Tenet.builder(Place.of(url(primary.port()))).readOnly().open()) {
      assertThat(
              Typed.list(query(session, "[t.ref for t in Transfer]"), String.class).stream()
                  .sorted()
                  .toList())
          .isEqualTo(clients.acknowledged.stream().sorted().toList());
      assertThat(
              query(
                  session,
                  "all(a.balance == 100 + sum(t.amount for t in Transfer if t.target == a) - sum(t.amount for t in Transfer if t.source == a) for a in Account)"))
          .isEqualTo(true);
      assertThat(session.verify()).isEmpty();
    }
  }
}
