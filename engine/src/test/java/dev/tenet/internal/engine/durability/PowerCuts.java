package dev.tenet.internal.engine.durability;

import dev.tenet.Message;
import dev.tenet.StorageException;
import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import dev.tenet.internal.engine.durability.HookedDisk.Operation;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/**
 * Runs the bank through several sessions on a volatile disk. Before each operation of the disk it
 * works out what a power cut would leave, and audits that. A session ends by closing, by the death
 * of its process, by a failed operation or by one of those cuts, and the next one recovers.
 */
final class PowerCuts {
  private enum Ending {
    CLOSE,
    DEATH,
    FAILED_SYNC,
    POWER_CUT
  }

  private record Cut(String moment, Map<String, byte[]> files, Known known) {}

  private final Path base;
  private final Path scratch;
  private final long seed;
  private final Random random;
  private final Predicate<Path> ignoresSync;
  private final List<Cut> cuts = new CopyOnWriteArrayList<>();
  private final AtomicReference<Known> known = new AtomicReference<>(Known.NOTHING);
  private final Set<String> moments = new java.util.TreeSet<>();
  private final List<String> unanswered = new ArrayList<>();
  private VolatileDisk disk;
  private int audited;

  PowerCuts(Path folder, long seed, Predicate<Path> ignoresSync) throws IOException {
    this.base = Trees.write(Map.of(), folder.resolve("live"));
    this.scratch = folder.resolve("cut");
    this.seed = seed;
    this.random = new Random(seed);
    this.ignoresSync = ignoresSync;
    disk = new VolatileDisk(base, ignoresSync);
  }

  int audited() {
    return audited;
  }

  /** The kinds of operation and file before which the power was cut. */
  Set<String> moments() {
    return moments;
  }

  /** Runs one session with each ending, in an order that the seed gives. */
  void run(int stepsEach) throws IOException {
    List<Ending> endings = new ArrayList<>(List.of(Ending.values()));
    Collections.shuffle(endings, random);
    endings.add(Ending.CLOSE);
    for (Ending ending : endings) {
      cuts.clear();
      live(ending, stepsEach);
      cuts.forEach(this::audit);
      if (ending == Ending.POWER_CUT) {
        Cut cut = cuts.get(random.nextInt(cuts.size()));
        Trees.write(cut.files(), base);
        known.set(cut.known());
        disk = new VolatileDisk(base, ignoresSync);
      }
    }
  }

  private void live(Ending ending, int steps) throws IOException {
    HookedDisk hooked = new HookedDisk(disk);
    Random tearing = new Random(random.nextLong());
    AtomicInteger left =
        new AtomicInteger(random.nextInt(ending == Ending.DEATH ? 12 * steps : 4 * steps));
    hooked.hook =
        (operation, file) -> {
          cut(operation + " " + file.getFileName().toString().replaceAll("[-_\\d]", ""), tearing);
          if (ending == Ending.DEATH && left.getAndDecrement() <= 0) {
            throw new IOException("planned death");
          }
          if (ending == Ending.FAILED_SYNC
              && operation == Operation.SYNC
              && left.getAndDecrement() == 0) {
            disk.failSync(file);
            throw new IOException("planned failure");
          }
        };
    // With room for one unsynced byte, a separate action is synced apart from the commit that fired
    // it.
    StoreSettings settings =
        new StoreSettings(
            hooked,
            random.nextInt(3) == 0 ? 1500 : 1 << 20,
            random.nextBoolean() ? 1 : 1 << 20,
            4 << 10);
    HandClock clock = HandClock.at(known.get().leastSteps() + 1);
    try (LiveSession session =
        OnDisk.open(Bank.SCHEMA, base.resolve("db"), clock, settings, List.of())) {
      work(session, clock, steps);
    } catch (StorageException e) {
      if (left.get() >= 0 || !e.getMessage().contains("planned")) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
    cut("end", tearing);
  }

  private void work(LiveSession session, HandClock clock, int steps) {
    long found = Bank.steps(session);
    known.updateAndGet(now -> now.durable(found));
    for (long next = found + 1; next <= found + steps; next++) {
      long n = next;
      clock.set(n);
      known.updateAndGet(now -> now.begun(n));
      if (random.nextInt(4) == 0) {
        var unused = session.writeAsync(Bank.stepWithTasks(n));
        workOnTasks(session.tasks());
        long seen = Bank.steps(session);
        known.updateAndGet(now -> now.durable(seen));
      } else {
        session.write(Bank.stepWithTasks(n));
        known.updateAndGet(now -> now.durable(n));
      }
      if (random.nextInt(4) == 0) {
        List<Message> messages = session.messages();
        known.updateAndGet(now -> now.received(n));
        session.acknowledge(messages);
        known.updateAndGet(now -> now.removed(n));
      }
      if (random.nextBoolean()) {
        workOnTasks(session.tasks());
      }
      switch (random.nextInt(8)) {
        case 0 -> session.checkpoint();
        case 1 -> session.compact();
        default -> {}
      }
    }
  }

  /** Some attempts are kept, to be answered late or in a later session. */
  private void workOnTasks(TaskQueue queue) {
    for (TaskOffer offer : queue.take(List.of(), 3, Duration.ZERO)) {
      long n = Clearing.number(offer.arguments());
      if (offer.task().equals(Clearing.CLEAR)) {
        known.updateAndGet(now -> now.offered(n));
        queue.complete(offer.token(), n);
        known.updateAndGet(now -> now.cleared(n));
      } else {
        known.updateAndGet(now -> now.durable(n));
        unanswered.add(offer.token());
      }
    }
    if (!unanswered.isEmpty() && random.nextBoolean()) {
      queue.complete(unanswered.remove(random.nextInt(unanswered.size())), null);
    }
  }

  private void cut(String moment, Random tearing) throws IOException {
    Known before = known.get();
    Map<String, byte[]> files = disk.afterPowerCut(tearing);
    cuts.add(new Cut(moment, files, before.until(known.get())));
  }

  private void audit(Cut cut) {
    try {
      Bank.audit(Trees.write(cut.files(), scratch).resolve("db"), cut.known());
    } catch (AssertionError | StorageException e) {
      throw new AssertionError(
          "seed "
              + seed
              + ", cut "
              + audited
              + " before "
              + cut.moment()
              + ", leaving "
              + cut.files().keySet()
              + ": "
              + e.getMessage(),
          e);
    }
    moments.add(cut.moment());
    audited++;
  }
}
