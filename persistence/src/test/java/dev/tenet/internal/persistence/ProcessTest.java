package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.load;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  @TempDir Path directory;
  private Process child;

  @AfterEach
  void killChild() throws InterruptedException {
    child.destroyForcibly().waitFor();
  }

  @Test
  void aKilledProcessLosesNothingAcknowledgedAndLeavesNothingHalfDone() throws Exception {
    Random random = new Random(7);
    for (int kill = 0; kill < 4; kill++) {
      BufferedReader output = startChild();
      long acknowledged = 0;
      for (int lines = 1 + random.nextInt(150); lines > 0; lines--) {
        acknowledged = Long.parseLong(output.readLine());
      }
      killChild();
      try (Store store = Store.open(directory)) {
        assertThat(store.lastSequence()).isGreaterThanOrEqualTo(acknowledged);
        assertThat(load(store).values())
            .hasSize(CommittingChild.KEYS)
            .containsOnly(Long.toString(store.lastSequence()));
      }
    }
  }

  @Test
  void aSecondOpenHereIsRefusedAndOtherProcessesStayLockedOut() throws IOException {
    try (Store store = Store.open(directory)) {
      assertThatThrownBy(() -> Store.open(directory.resolve(".")))
          .hasMessageContaining("already open in this process");
      assertThat(startChild().readLine()).contains("already open in another process");
      commit(store, 1, "a");
    }
    assertThat(read(directory)).containsOnlyKeys(1L);
  }

  private BufferedReader startChild() throws IOException {
    child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                CommittingChild.class.getName(),
                directory.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return child.inputReader(StandardCharsets.UTF_8);
  }
}
