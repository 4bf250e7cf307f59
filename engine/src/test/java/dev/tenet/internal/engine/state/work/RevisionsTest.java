package dev.tenet.internal.engine.state.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RevisionsTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00.5Z");
  private static final Duration DAY = Duration.ofDays(1);
  private final Revisions revisions = new Revisions();
  private final List<Long> dropped = new ArrayList<>();

  @Test
  void recordsOfAnySizeComeBackInOrder() {
    add(1, 10);
    add(2, 70_000);
    add(3, 40_000);
    add(4, 40_000);
    add(5, 0);
    List<byte[]> records = new ArrayList<>();
    revisions.forEach((id, record) -> records.add(record));
    assertThat(records)
        .containsExactly(
            record(1, 10), record(2, 70_000), record(3, 40_000), record(4, 40_000), record(5, 0));
  }

  @Test
  void aRecordStaysWhileTheLatestChangesNeedIt() {
    LongStream.rangeClosed(1, 5).forEach(id -> add(id, 30_000));
    revisions.trim(3, DAY, START, dropped::add);
    assertThat(dropped).containsExactly(1L, 2L, 3L);
    assertThat(ids()).containsExactly(4L, 5L);
  }

  @Test
  void aRecordGoesJustAfterItsAge() {
    add(1, 10);
    revisions.trim(100, DAY, START.plus(DAY), dropped::add);
    assertThat(ids()).containsExactly(1L);
    revisions.trim(100, DAY, START.plus(DAY).plusNanos(1), dropped::add);
    assertThat(ids()).isEmpty();
  }

  @Test
  void aMarkUndoesAddingAndDropping() {
    add(1, 40_000);
    add(2, 40_000);
    Runnable undo = revisions.mark(Undo.NONE);
    add(3, 40_000);
    revisions.trim(1, DAY, START, dropped::add);
    assertThat(ids()).containsExactly(3L);
    undo.run();
    add(4, 10);
    assertThat(ids()).containsExactly(1L, 2L, 4L);
  }

  /** Adds a record of two changes. */
  private void add(long id, int length) {
    revisions.add(id, START, 2, record(id, length + 5), length);
  }

  private static byte[] record(long id, int length) {
    byte[] record = new byte[length];
    Arrays.fill(record, (byte) id);
    return record;
  }

  private List<Long> ids() {
    List<Long> ids = new ArrayList<>();
    revisions.forEach((id, record) -> ids.add(id));
    return ids;
  }
}
