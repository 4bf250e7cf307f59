package dev.tenet.internal.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ChangeSetTest {
  @Test
  void itIsTheNetEffectOfItsBatchInKeyOrderAndIgnoresLaterEntries() {
    Batch batch = new Batch();
    batch.put(9, new byte[] {1});
    batch.delete(4);
    batch.put(7, new byte[] {2});
    batch.put(4, new byte[] {3});
    batch.delete(7);
    batch.delete(2);
    ChangeSet changes = batch.build();
    batch.delete(9);
    List<String> seen = new ArrayList<>();
    changes.forEachDeletion(key -> seen.add("-" + key));
    changes.forEachPut((key, value) -> seen.add(key + "=" + value[0]));
    assertThat(seen).containsExactly("-2", "-7", "4=3", "9=1");
    assertThat(LongStream.range(0, 10).filter(key -> changes.put(key) != null))
        .containsExactly(4L, 9L);
  }
}
