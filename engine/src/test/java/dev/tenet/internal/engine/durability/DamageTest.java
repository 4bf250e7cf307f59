package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.persistence.base.LocalDisk;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Harms each file of a database that has both a checkpoint and a log, as a kill leaves it. */
class DamageTest extends SessionFixture {
  private static final int STEPS = 12;

  private LiveSession live;
  private Map<String, byte[]> files;

  @BeforeEach
  void fill() {
    live = open(Bank.SCHEMA, new HookedDisk(new LocalDisk()).settings());
    Bank.runTo(STEPS - 2, live, clock);
    live.checkpoint();
    Bank.runTo(STEPS, live, clock);
    files = Trees.read(db());
    assertThat(files.keySet())
        .map(DamageTest::kind)
        .contains("checkpoint", "log", "tenet.format", "channel.dat", "transactions.sft");
  }

  @AfterEach
  void close() {
    live.close();
  }

  @Test
  void aFlippedBitInAnyFileIsNamedOrLiesWhereNothingIsStored() {
    Random random = new Random(1);
    files.forEach(
        (name, content) -> {
          int stored = storedBytes(name, content);
          for (int flip = 0; flip < Scale.of(25, 1500); flip++) {
            int at =
                flip == 0
                    ? 0
                    : flip == 1
                        ? Math.max(0, stored - 1)
                        : random.nextInt(flip % 8 == 0 || stored == 0 ? content.length : stored);
            Path copy = copyWith(name, flipped(content, at, random.nextInt(8)));
            if (at < stored) {
              assertRefusedUntouched(
                  copy, name.equals("tenet.format") ? "format" : fileName(name) + " is damaged");
            } else {
              Bank.audit(copy, Known.exactly(STEPS));
            }
          }
        });
  }

  @Test
  void anyMissingFileIsNamedButForTheScratchOne() {
    for (String name : files.keySet()) {
      Path copy = copyWith(name, null);
      if (name.endsWith(".sft")) {
        Bank.audit(copy, Known.exactly(STEPS));
      } else {
        assertRefusedUntouched(copy, fileName(name) + " is missing");
        assertThat(Tenet.exists(copy)).isTrue();
      }
    }
  }

  @Test
  void aShortenedFileOfAClosedDatabaseIsNamed() {
    live.close();
    files = Trees.read(db());
    files.forEach(
        (name, content) -> {
          if (content.length > 0) {
            for (int length : new int[] {0, content.length / 2, content.length - 1}) {
              assertRefusedUntouched(
                  copyWith(name, Arrays.copyOf(content, length)), fileName(name) + " is damaged");
            }
          }
        });
  }

  @Test
  void anUnknownFormatIsRefusedUntouched() {
    assertRefusedUntouched(
        copyWith("tenet.format", "Tenet database, format 99\n".getBytes(StandardCharsets.US_ASCII)),
        "has format 99, but this version of Tenet reads only formats up to 2");
    assertThat(folder.resolve("copy/tenet.lock")).doesNotExist();
  }

  @Test
  void verifyAndBackupFindDamageUnderALiveSessionAndLeaveItOpen() throws IOException {
    for (String name : files.keySet()) {
      Path file = db().resolve(name);
      byte[] content = files.get(name);
      int stored = storedBytes(name, content);
      if (stored > 0) {
        Files.write(file, flipped(content, stored - 1, 0));
        assertLiveChecksFail(fileName(name) + " is damaged");
        Files.write(file, Arrays.copyOf(content, stored - 1));
        assertLiveChecksFail(fileName(name) + " is damaged");
        Files.write(file, content);
        Files.move(file, folder.resolve("away"));
        assertLiveChecksFail(fileName(name) + " is missing");
        Files.move(folder.resolve("away"), file);
      }
    }
    assertThat(live.verify()).isEmpty();
  }

  private void assertLiveChecksFail(String message) {
    assertThatThrownBy(live::verify)
        .isExactlyInstanceOf(StorageException.class)
        .hasMessageContaining(message);
    assertThatThrownBy(() -> live.backup(folder.resolve("backup"))).hasMessageContaining(message);
    assertThat(folder.resolve("backup")).doesNotExist();
  }

  private static void assertRefusedUntouched(Path copy, String message) {
    Map<String, byte[]> before = Trees.read(copy);
    for (Tenet.Builder builder :
        List.of(Tenet.builder(copy), Tenet.builder(Bank.SCHEMA).directory(copy))) {
      assertThatThrownBy(builder::open)
          .isExactlyInstanceOf(StorageException.class)
          .hasMessageContaining(message);
    }
    assertThat(Trees.read(copy)).containsExactlyEntriesOf(before);
  }

  private Path copyWith(String name, byte[] content) {
    Map<String, byte[]> changed = new TreeMap<>(files);
    changed.compute(name, (key, old) -> content);
    return Trees.write(changed, folder.resolve("copy"));
  }

  /** A log ends with a seal and padding, and the transaction file is scratch. */
  private static int storedBytes(String name, byte[] content) {
    return name.endsWith(".sft")
        ? 0
        : name.startsWith("log-")
            ? new String(content, StandardCharsets.ISO_8859_1).lastIndexOf("TNTS")
            : content.length;
  }

  private static byte[] flipped(byte[] content, int at, int bit) {
    byte[] copy = content.clone();
    copy[at] ^= (byte) (1 << bit);
    return copy;
  }

  private static String fileName(String name) {
    return Path.of(name).getFileName().toString();
  }

  private static String kind(String name) {
    return fileName(name).replaceAll("[-_\\d]", "");
  }
}
