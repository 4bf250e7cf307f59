package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.OnDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CompactionPowerCutTest extends SessionFixture {
  @Test
  void afterACutAtAnyPointOfACompactionAllIsThereAndTheNextSessionFinishesIt() throws IOException {
    Path live = Files.createDirectory(folder.resolve("live"));
    VolatileDisk cache = new VolatileDisk(live, file -> false);
    HookedDisk hooked = new HookedDisk(cache);
    Random random = new Random(1);
    List<Map<String, byte[]>> cuts = new ArrayList<>();
    try (LiveSession session =
        OnDisk.open(Clinic.SCHEMA, live.resolve("db"), clock, hooked.settings(), List.of())) {
      session.write(
          script(
              "ignore Patient.farewell; for i in range(0, 300) { create Patient(email = 'patient ' + text(i)) }"));
      for (int round = 0; round < 3; round++) {
        session.write(script("Patient['patient 7'].name = 'Lovelace " + round + "'"));
        session.checkpoint();
      }
      session.write(script("let p = Patient['patient 7']; delete p; forget p"));
      hooked.hook =
          (operation, file) -> {
            for (int i = 0; i < Scale.of(1, 20); i++) {
              cuts.add(cache.afterPowerCut(random));
            }
          };
      session.compact();
      hooked.hook = HookedDisk.NOTHING;
      for (int i = 0; i < 10; i++) {
        assertThat(Clinic.holders(cache.afterPowerCut(random), "Lovelace")).isEmpty();
      }
    }
    assertThat(cuts)
        .hasSizeGreaterThan(15)
        .anyMatch(files -> !Clinic.holders(files, "Lovelace").isEmpty());
    for (Map<String, byte[]> files : cuts) {
      Path left = Trees.write(files, folder.resolve("cut")).resolve("db");
      try (Session session = Tenet.builder(Clinic.SCHEMA).directory(left).clock(clock).open()) {
        assertThat(query(session, "count(Patient)")).isEqualTo(299L);
        assertThat(session.verify()).isEmpty();
      }
      assertThat(Clinic.holders(left, "Lovelace")).as("after %s", files.keySet()).isEmpty();
    }
  }
}
