package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Session;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DiskUseTest extends SessionFixture {
  private static final int LOG_BYTES = 32 << 10;

  @Test
  void diskUseStaysBoundedUnderEndlessUpdatesDeletionsTimeoutsAndMessages() {
    HookedDisk disk = new HookedDisk(new LocalDisk());
    AtomicLong most = new AtomicLong();
    int steps = Scale.of(2000, 50_000);
    // The files are at their largest just before a checkpoint deletes some.
    disk.hook =
        (operation, file) -> {
          if (operation == HookedDisk.Operation.DELETE) {
            most.accumulateAndGet(bytes(), Math::max);
          }
        };
    try (Session session =
        open(Bank.SCHEMA, new StoreSettings(disk, LOG_BYTES, 1 << 20, LOG_BYTES))) {
      for (long n = 1; n <= steps; n++) {
        clock.set(n);
        var unused = session.writeAsync(Bank.step(n));
        if (n % 20 == 0) {
          session.acknowledge(session.messages());
        }
      }
    }
    assertThat(most.get()).isPositive().isLessThan(16L * LOG_BYTES);
    assertThat(bytes()).isLessThan(2L * LOG_BYTES);
    Bank.audit(db(), new Known(steps, steps, steps, steps));
  }

  private long bytes() {
    return Trees.read(db()).values().stream().mapToLong(content -> content.length).sum();
  }
}
