package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A kept {@link ObjectRef} never comes to name another object. */
class ShownIdsTest extends SessionFixture {
  private final Set<Long> shown = new HashSet<>();

  private Consumer<Transaction> showing(long number) {
    return tx -> assertThat(shown.add(tx.create("Ticket", Map.of("number", number)).id())).isTrue();
  }

  @Test
  void theIdsOfUndoneWorkAreNotUsedAgainAfterAKill() {
    List<Consumer<Session>> ways =
        List.of(
            session ->
                assertThatThrownBy(() -> session.write(showing(1).andThen(ticket(0))))
                    .isInstanceOf(RefusedException.class),
            session -> session.dryRun(showing(1)),
            session ->
                session.write(tx -> tx.attempt(() -> showing(1).andThen(ticket(0)).accept(tx))));
    Path directory = db();
    for (int kill = 0; kill < 2 * ways.size(); kill++) {
      try (Session session = tickets().directory(directory).open()) {
        for (int i = 0; i <= kill; i++) {
          ways.get(kill % ways.size()).accept(session);
        }
        directory = Trees.copy(directory, folder.resolve("killed" + kill));
      }
    }
    try (Session session = tickets().directory(directory).open()) {
      assertThat(session.write(showing(1)).sequence()).isEqualTo(2);
    }
  }

  @Test
  void aRunOfRefusalsNeedsFewSyncs() {
    HeldSync sync = new HeldSync();
    try (Session session = open(TICKETS, sync.settings())) {
      sync.hold();
      sync.release();
      for (int i = 0; i < 1_000; i++) {
        assertThatThrownBy(() -> session.write(ticket(0))).isInstanceOf(RefusedException.class);
      }
      assertThat(sync.syncs()).isBetween(1, 12);
      assertThat(session.statistics().commits()).isEqualTo(1);
    }
  }
}
