package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.copy;
import static dev.tenet.internal.persistence.Stores.files;
import static dev.tenet.internal.persistence.Stores.flip;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.log.FrameHeader;
import dev.tenet.internal.persistence.log.LogWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogRecoveryTest {
  private static final int FRAME_BYTES = FrameHeader.BYTES + Entries.HEADER_BYTES + 3;

  @TempDir Path temp;
  private Path crashed;
  private Path segment;
  private byte[] log;

  @BeforeEach
  void crashAfterThreeCommits() throws IOException {
    try (Store store = Store.open(temp.resolve("live"))) {
      for (int key = 1; key <= 3; key++) {
        commit(store, key, "abc");
      }
      crashed = copy(temp.resolve("live"), temp.resolve("crashed"));
    }
    segment = new Layout(crashed).segment(1);
    log = Files.readAllBytes(segment);
  }

  @Test
  void aTailTornAtAnyByteLosesOnlyTheUnfinishedCommit() throws IOException {
    for (int length = 0; length <= 3 * FRAME_BYTES + FrameHeader.BYTES; length++) {
      byte[] torn = Arrays.copyOf(log, length);
      for (byte[] content : List.of(torn, Arrays.copyOf(torn, 4096))) {
        Files.write(segment, content);
        assertThat(read(crashed)).as("torn at %d", length).hasSize(length / FRAME_BYTES);
      }
    }
  }

  @Test
  void aLastFrameWhoseStartNeverReachedTheDiskIsDroppedAndOverwritten() throws IOException {
    byte[] torn = Arrays.copyOf(log, 3 * FRAME_BYTES);
    Arrays.fill(torn, 2 * FRAME_BYTES, 2 * FRAME_BYTES + 10, (byte) 0);
    Files.write(segment, torn);
    try (Store store = Store.open(crashed)) {
      assertThat(store.lastSequence()).isEqualTo(2);
      commit(store, 9, "");
      assertThat(read(copy(crashed, temp.resolve("again")))).containsOnlyKeys(1L, 2L, 9L);
    }
  }

  @Test
  void aFlippedBitInAnySyncedCommitIsAnError() throws IOException {
    for (int position = 0; position < 3 * FRAME_BYTES; position++) {
      flip(segment, position);
      assertThatThrownBy(() -> read(crashed))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("log-0000000001 is damaged");
      flip(segment, position);
    }
  }

  @Test
  void aValueThatLooksLikeALogDoesNotTurnATornTailIntoDamage() throws IOException {
    Path copy;
    try (Store store = Store.open(crashed)) {
      commit(store, 4, new String(log, 0, 1000, StandardCharsets.ISO_8859_1));
      copy = copy(crashed, temp.resolve("again"));
    }
    Path file = new Layout(copy).segment(1);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 900));
    assertThat(read(copy)).containsOnlyKeys(1L, 2L, 3L);
  }

  @Test
  void loadingLeavesATornLogAsItIs() throws IOException {
    Files.write(segment, Arrays.copyOf(log, 2 * FRAME_BYTES + 5));
    Map<String, String> before = files(crashed);
    assertThat(read(crashed)).hasSize(2);
    assertThat(files(crashed)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aMissingSegmentIsAnError(long number) throws IOException {
    continueInASecondSegment();
    Path file = new Layout(crashed).segment(number);
    Files.delete(file);
    assertThatThrownBy(() -> read(crashed))
        .hasMessageContaining(file.getFileName() + " is missing");
  }

  @Test
  void aShortenedSegmentIsAnErrorIfAnotherFollows() throws IOException {
    continueInASecondSegment();
    Files.write(segment, Arrays.copyOf(log, 2 * FRAME_BYTES));
    assertThatThrownBy(() -> read(crashed)).hasMessageContaining("it ends early");
  }

  private void continueInASecondSegment() throws IOException {
    LogWriter writer = new LogWriter(new Layout(crashed), new LocalDisk(), 1, 3 * FRAME_BYTES);
    writer.rotate(4);
    writer.write(4, List.of(put(4, "abc").entries()));
    writer.close();
    assertThat(read(crashed)).hasSize(4);
  }
}
