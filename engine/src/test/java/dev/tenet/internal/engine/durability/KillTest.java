package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.StorageException;
import dev.tenet.Tenet;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillTest {
  @TempDir Path folder;
  private final Map<Long, Long> messageIds = new HashMap<>();
  private final Map<Long, String> taskIds = new HashMap<>();
  private Known known = Known.NOTHING;
  private boolean recovering;
  private Process child;

  @AfterEach
  void killChild() throws InterruptedException {
    child.destroyForcibly().waitFor();
  }

  @Test
  void aProcessKilledAtAnyMomentLosesNothingAcknowledgedAndRepeatsNothing() throws Exception {
    Random random = new Random(1);
    Path directory = folder.resolve("db");
    int kills = Scale.of(3, 200);
    int inRecovery = 0;
    int inCheckpoint = 0;
    for (int kill = 0; kill < kills; kill++) {
      // The first few lines come from the recovery.
      runAndKill(
          directory,
          kill % 3 == 1 ? 2 + random.nextInt(5) : 50 + random.nextInt(900),
          random.nextInt(500_000));
      Map<String, byte[]> files = Trees.read(directory);
      inRecovery += recovering ? 1 : 0;
      inCheckpoint +=
          !recovering && files.keySet().stream().filter(name -> name.startsWith("log-")).count() > 1
              ? 1
              : 0;
      // On a copy, so that the next child has to recover by itself.
      Bank.audit(Trees.write(files, folder.resolve("copy")), known);
      if (kill % 20 == 19) {
        Scale.report((kill + 1) + " kills so far");
      }
    }
    assertThat(known.leastSteps()).isPositive();
    assertThat(known.leastCleared()).isPositive();
    Scale.report(
        "%d kills, %d in a recovery and %d in a checkpoint, over %d steps"
            .formatted(kills, inRecovery, inCheckpoint, known.leastSteps()));
  }

  @Test
  void aSecondProcessIsRefusedUntilTheFirstHasDied() throws Exception {
    Path directory = folder.resolve("db");
    child = BankProcess.start(directory, 0);
    assertThat(child.inputReader().lines().anyMatch("durable 1"::equals)).isTrue();
    assertThatThrownBy(() -> Tenet.open(directory))
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll(
            directory.getFileName().toString(), "already open in another process");
    killChild();
    Bank.audit(directory, new Known(1, Long.MAX_VALUE, 0, Long.MAX_VALUE));
  }

  private void runAndKill(Path directory, int lines, long thenNanos) throws Exception {
    child = BankProcess.start(directory, known.leastSteps() + 1);
    int left = lines;
    try (BufferedReader output = child.inputReader()) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        note(line.split(" "));
        if (--left == 0) {
          LockSupport.parkNanos(thenNanos);
          // Unlike the process itself, its handle leaves the output open to be read to its end.
          child.toHandle().destroyForcibly();
        }
      }
    }
    child.waitFor();
    assertThat(left).as(Files.readString(folder.resolve("stderr"))).isNotPositive();
  }

  private void note(String[] words) {
    switch (words[0]) {
      case "disk" -> {}
      case "opening", "open" -> recovering = words[0].equals("opening");
      case "begun" -> known = known.begun(Long.parseLong(words[1]));
      case "durable" -> known = known.durable(Long.parseLong(words[1]));
      case "message" -> {
        long number = Long.parseLong(words[1]);
        long id = Long.parseLong(words[2]);
        assertThat(number).as("no message is skipped").isLessThanOrEqualTo(known.mostTaken() + 1);
        assertThat(messageIds.computeIfAbsent(number, first -> id)).as("a stable id").isEqualTo(id);
        known = known.received(number);
      }
      case "task" -> {
        long number = Long.parseLong(words[1]);
        assertThat(number)
            .as("a lane keeps its order")
            .isBetween(known.mostCleared(), known.mostCleared() + 1);
        assertThat(taskIds.computeIfAbsent(number, first -> words[2]))
            .as("a stable id")
            .isEqualTo(words[2]);
        known = known.offered(number);
      }
      default -> throw new AssertionError(String.join(" ", words));
    }
  }
}
