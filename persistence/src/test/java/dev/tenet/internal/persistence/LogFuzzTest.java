package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.copy;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.log.FrameHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LogFuzzTest {
  private static final int ROUNDS = Boolean.getBoolean("tenet.long") ? 50_000 : 500;
  private static final int COMMITS = 8;

  @TempDir Path temp;
  private final List<Map<Long, String>> states = new ArrayList<>();
  private final List<Integer> frameEnds = new ArrayList<>();
  private Path crashed;
  private Path segment;
  private byte[] log;

  @BeforeEach
  void crashAfterSomeCommits() throws IOException {
    Map<Long, String> state = new HashMap<>();
    int end = 0;
    states.add(Map.of());
    try (Store store = Store.open(temp.resolve("live"))) {
      for (long i = 0; i < COMMITS; i++) {
        String value = "v".repeat((int) i * 9);
        commit(store, i % 5, value);
        state.put(i % 5, value);
        states.add(Map.copyOf(state));
        end += FrameHeader.BYTES + Entries.HEADER_BYTES + value.length();
        frameEnds.add(end);
      }
      crashed = copy(temp.resolve("live"), temp.resolve("crashed"));
    }
    segment = new Layout(crashed).segment(1);
    log = Arrays.copyOf(Files.readAllBytes(segment), end + 2 * FrameHeader.BYTES);
  }

  @Test
  void aGarbledLogIsAnErrorUnlessItLooksLikeATornTail() throws IOException {
    int seal = frameEnds.get(COMMITS - 1);
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      byte[] garbled = log.clone();
      int start = random.nextInt(log.length);
      int length = 1 + random.nextInt(Math.min(200, log.length - start));
      switch (random.nextInt(3)) {
        case 0 -> Arrays.fill(garbled, start, start + length, (byte) 0);
        case 1 ->
            System.arraycopy(log, random.nextInt(log.length - length + 1), garbled, start, length);
        default ->
            IntStream.range(start, start + length)
                .forEach(at -> garbled[at] = (byte) random.nextInt());
      }
      Files.write(segment, garbled);
      int first = Arrays.mismatch(log, garbled);
      int intact = (int) frameEnds.stream().filter(end -> first < 0 || end <= first).count();
      boolean laterHeader =
          frameEnds.stream()
              .anyMatch(
                  at ->
                      at > first
                          && Arrays.equals(
                              log,
                              at,
                              at + FrameHeader.BYTES,
                              garbled,
                              at,
                              at + FrameHeader.BYTES));
      if (first >= 0 && first < seal && laterHeader) {
        assertThatThrownBy(() -> read(crashed), "seed %d", seed)
            .isInstanceOf(StoreException.class)
            .hasMessageContaining("is damaged");
      } else {
        assertThat(read(crashed)).as("seed %d", seed).isEqualTo(states.get(intact));
      }
    }
  }

  @Test
  void aFrameWithSoundChecksumsAndWildFieldsIsDamageOrATornTail() throws IOException {
    int[] wild = {Integer.MIN_VALUE, -2, -1, 0, 1, 12, 13, Integer.MAX_VALUE};
    Set<Boolean> outcomes = new HashSet<>();
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      ByteBuffer payload =
          ByteBuffer.allocate(13)
              .putLong(random.nextInt(-1, 2))
              .putInt(wild[random.nextInt(wild.length)])
              .put((byte) 'a')
              .flip();
      int commits = wild[random.nextInt(wild.length)];
      int bytes = random.nextBoolean() ? 13 : wild[random.nextInt(wild.length)];
      FrameHeader header =
          new FrameHeader(FrameHeader.Kind.COMMITS, 1, commits, bytes, Checksums.of(payload));
      Files.write(
          segment,
          ByteBuffer.allocate(FrameHeader.BYTES + 13)
              .put(header.encode(1, 0))
              .put(payload)
              .array());
      try {
        assertThat(read(crashed)).isIn(Map.of(), Map.of(0L, "a"), Map.of(1L, "a"));
        outcomes.add(true);
      } catch (StoreException e) {
        assertThat(e).hasMessageContaining("is malformed");
        outcomes.add(false);
      }
    }
    assertThat(outcomes).hasSize(2);
  }
}
