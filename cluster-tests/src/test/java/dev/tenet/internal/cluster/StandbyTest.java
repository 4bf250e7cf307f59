package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Cluster;
import dev.tenet.Commit;
import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.servers.Ports;
import dev.tenet.internal.servers.Postgres;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A primary and a standby of the test's own. */
class StandbyTest extends OnPostgres {
  private static final String WAITING = "FROM pg_stat_activity WHERE wait_event = 'SyncRep'";

  @Test
  void eachKindOfStandbyKeepsWhatTheManualSays() throws IOException {
    Postgres primary = closedAtEnd(Postgres.start());
    Postgres standby = closedAtEnd(primary.standby(Ports.free()));
    String direct = url(primary.port());
    String both = direct.replace("/postgres?", ",127.0.0.1:" + standby.port() + "/postgres?");
    Session session =
        closedAtEnd(
            Tenet.builder(Bank.SCHEMA).lease(Duration.ofSeconds(2)).place(Place.of(both)).open());
    await(
        "it sees the standby",
        () -> session.cluster().orElseThrow().standby() == Cluster.Standby.ASYNCHRONOUS);
    assertThatThrownBy(
            () -> Place.of(url(standby.port()) + "&targetServerType=any").holdsDatabase())
        .hasMessageContaining("is a standby");

    primary.configure("synchronous_standby_names = '*'");
    primary.reload();
    await(
        "it sees the change",
        () -> session.cluster().orElseThrow().standby() == Cluster.Standby.SYNCHRONOUS);
    run(session, Bank.OPEN_ACCOUNTS);

    // A wait for the standby that is cancelled looks like a success, with a warning.
    standby.shutDown();
    CompletableFuture<Commit> write = inBackground(() -> run(session, "Account['a'].balance += 1"));
    await(
        "the commit waits", () -> sql(direct, "SELECT pg_cancel_backend(pid) " + WAITING) != null);
    await(
        "it waits again, to find out",
        () ->
            write.isDone()
                || sql(direct, "SELECT pid " + WAITING + " AND query LIKE '%epoch = epoch%'")
                    != null);
    assertThat(write).isNotDone();
    standby.startUp();
    write.join();

    primary.configure("synchronous_standby_names = ''");
    primary.reload();
    standby.shutDown();
    run(session, "Account['a'].balance += 10");
    primary.crash();
    standby.startUp();
    standby.promote();

    assertThat(query(session, "Account['a'].balance"))
        .as("only the asynchronous commit is lost")
        .isEqualTo(101L);
    assertThat(session.cluster().orElseThrow().reloads()).isEqualTo(1);
    run(session, "Account['a'].balance += 100");
    assertThat(session.verify()).isEmpty();
  }
}
