package dev.tenet.internal.engine.commit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.engine.session.Insides;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastValuesTest {
  private static final String SCHEMA =
      """
      schema: notes
      classes:
        Note:
          rules: {bury: {on: deleting, run: separate, do: emit gone()}}
      """;

  @TempDir Path folder;

  @Test
  void lastValuesAreWrittenAgainAfterABatchThatNeverReachedTheStore() {
    Batch second = new Batch();
    try (Session session = Tenet.builder(Schema.parse(SCHEMA)).open()) {
      session.write(tx -> tx.create("Note", Map.of()));
      Encoder encoder =
          Insides.of(
              session,
              tx ->
                  new Encoder(
                      tx.state(),
                      Header.of(new SchemaSources(Map.of(), ""), tx.program().schema())));
      for (Batch batch : List.of(new Batch(), second)) {
        Insides.of(
            session,
            tx -> {
              tx.delete(List.copyOf(tx.objects().all()));
              tx.finish();
              encoder.putChanges(tx.journal(), tx::isNew, batch);
              tx.rollBack();
              return batch;
            });
      }
    }
    try (Store store = Store.open(folder)) {
      store.load((key, value) -> {});
      store.awaitDurable(store.append(second.build()));
    }
    List<Space> spaces = new ArrayList<>();
    try (Store store = Store.open(folder)) {
      store.load((key, value) -> spaces.add(Space.of(key)));
    }
    assertThat(spaces).containsExactly(Space.HEADER, Space.LAST_VALUES, Space.JOB);
  }
}
