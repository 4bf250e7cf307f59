package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.Terms;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.shared.SharedStorage;
import dev.tenet.internal.postgres.PostgresProvider;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostgresStorageTest extends OnPostgres implements StorageSuite {
  @Override
  public Storage storage(String name) {
    return new PostgresProvider().at(url() + name);
  }

  @Override
  public boolean holds(String name, String text) {
    return (Boolean)
        sql(
            url() + name,
            """
            SELECT EXISTS (SELECT FROM (
                SELECT frame FROM tenet_log UNION ALL SELECT bytes FROM tenet_frame_part UNION ALL SELECT bytes FROM tenet_snapshot_part) AS stored
              WHERE position('%s'::bytea IN frame) > 0)
            """
                .formatted(text));
  }

  private Storage storage(long snapshotAfterBytes, Duration compactAfter) {
    return new SharedStorage(
        ((SharedStorage) storage("a")).server(),
        new Terms(Duration.ofSeconds(1), Duration.ofSeconds(30), Duration.ZERO, true),
        new StoreSettings(new LocalDisk(), snapshotAfterBytes, 1 << 20, 1 << 20, compactAfter));
  }

  @Test
  void theLogFollowsTheLiveDataAndNotTheNumberOfUpdates() {
    try (Opened opened = new Opened(storage(20_000, Duration.ofDays(1)))) {
      await(
          "200 kB of the log have been dropped",
          () -> {
            IntStream.range(0, 10)
                .forEach(key -> opened.store.awaitDurable(opened.put(key, "x".repeat(1_000))));
            return (Boolean)
                sql(
                    url() + "a",
                    "SELECT logged - (SELECT coalesce(sum(length), 0) FROM tenet_log) > 200000 FROM tenet_head");
          });
    }
    assertThat(sql(url() + "a", "SELECT count(*) FROM tenet_snapshot_part")).isEqualTo(1L);
  }

  @Test
  void anErasureIsFollowedUpInTheBackground() {
    try (Opened opened = new Opened(storage(1 << 30, Duration.ofMillis(100)))) {
      opened.store.awaitDurable(opened.put(1, "secret"));
      Batch erasure = new Batch();
      erasure.delete(1);
      erasure.markErasure();
      opened.store.awaitDurable(opened.store.append(erasure.build()));
      await("the bytes have gone", () -> !holds("a", "secret"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UPDATE tenet_log SET frame = set_bit(frame, 300, 1 - get_bit(frame, 300))             | the frame after commit 1 has a wrong checksum
          DELETE FROM tenet_log WHERE after_commit = 1                                          | the frame after commit 1 is missing
          DELETE FROM tenet_log WHERE after_commit = 3                                          | the frame after commit 3 is missing
          DELETE FROM tenet_frame_part WHERE part = 1                                           | the frame after commit 2 is missing
          UPDATE tenet_frame_part SET bytes = set_bit(bytes, 300, 1 - get_bit(bytes, 300))      | the frame after commit 2 has a wrong checksum
          UPDATE tenet_snapshot_part SET bytes = set_bit(bytes, 170, 1 - get_bit(bytes, 170))   | part 0 of snapshot 1 has a wrong checksum
          UPDATE tenet_snapshot_part SET bytes = set_bit(bytes, 1, 1)                           | part 0 of snapshot 1 has a wrong length
          DELETE FROM tenet_snapshot_part                                                       | part 0 of snapshot 1 is missing
          UPDATE tenet_head SET stamp = 2                                                       | its log does not end where its head says
          UPDATE tenet_head SET format = 9                                                      | has format 9
          """)
  void damageIsAnErrorThatNamesItsPlace(String damage, String message) {
    try (Opened opened = new Opened(storage("a"))) {
      opened.put(1, "in the snapshot");
      opened.store.checkpoint();
      List.of("in the log", "x".repeat(2 << 20), "last")
          .forEach(value -> opened.store.awaitDurable(opened.put(2, value)));
    }
    sql(url() + "a", damage);

    assertThatThrownBy(
            () -> {
              try (Store store = storage("a").open()) {
                store.load((key, value) -> {});
              }
            })
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(message)
        .hasMessageContaining("currentSchema=" + schema);
  }
}
