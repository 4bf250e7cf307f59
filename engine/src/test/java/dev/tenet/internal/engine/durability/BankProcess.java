package dev.tenet.internal.engine.durability;

import dev.tenet.Message;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.TaskAttempt;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs the bank until it is killed, with frequent checkpoints and reopens, and says what it knows.
 */
final class BankProcess {
  private static final int STEPS_PER_SESSION = 25;

  private BankProcess() {}

  /** Takes the directory and the second at which to open it. */
  public static void main(String[] arguments) {
    HandClock clock = HandClock.at(Long.parseLong(arguments[1]));
    HookedDisk disk = new HookedDisk(new LocalDisk());
    disk.hook = (operation, file) -> System.out.println("disk");
    Consumer<Message> handler =
        message -> System.out.println("message " + Bank.number(message) + " " + message.id());
    // checkError ends the loop should the test die first.
    for (int round = 0; !System.out.checkError(); round++) {
      StoreSettings settings =
          new StoreSettings(disk, 6 << 10, round % 2 == 0 ? 1 : 1 << 20, 16 << 10);
      System.out.println("opening");
      try (Session session =
          OnDisk.open(
              Bank.SCHEMA,
              Path.of(arguments[0]),
              clock,
              settings,
              List.of(handler),
              Map.of(Clearing.CLEAR, BankProcess::clear, Clearing.TELL, task -> null))) {
        System.out.println("open");
        long found = Bank.steps(session);
        System.out.println("durable " + found);
        for (long n = found + 1; n <= found + STEPS_PER_SESSION; n++) {
          clock.set(n);
          System.out.println("begun " + n);
          session.write(Bank.stepWithTasks(n));
          System.out.println("durable " + n);
        }
      } catch (StorageException e) {
        System.out.println("refused " + e.getMessage());
        return;
      }
    }
  }

  private static long clear(TaskAttempt task) {
    long number = Clearing.number(task.arguments());
    System.out.println("task " + number + " " + task.id());
    return number;
  }

  static Process start(Path directory, long second) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            BankProcess.class.getName(),
            directory.toString(),
            Long.toString(second))
        .redirectError(directory.resolveSibling("stderr").toFile())
        .start();
  }
}
