package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Store;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Gives the decoder records that are wrong but have sound checksums. */
class RecordFuzzTest extends SessionFixture {
  private final Map<String, byte[]> fixture = FormatOneFixture.stored();
  private final TreeMap<Long, byte[]> records = new TreeMap<>();

  @BeforeEach
  void readRecords() {
    try (Store store = Store.open(Trees.write(fixture, db()))) {
      store.load(records::put);
    }
  }

  @Test
  void aGarbledRecordIsAStorageErrorOrLeavesADatabaseThatCanBeChecked() {
    int refused = 0;
    int rounds = Scale.of(80, 5000);
    for (int seed = 0; seed < rounds; seed++) {
      Random random = new Random(seed);
      long key = List.copyOf(records.keySet()).get(random.nextInt(records.size()));
      commit(
          batch -> {
            switch (random.nextInt(12)) {
              case 0 -> batch.delete(key);
              case 1 ->
                  batch.put((long) random.nextInt(12) << 56 | random.nextInt(9), records.get(key));
              default -> batch.put(key, garbled(records.get(key), random));
            }
          });
      try (Session session = Tenet.builder(db()).clock(clock).readOnly().open()) {
        if (session.verify().isEmpty()) {
          readAll(session);
        }
      } catch (StorageException e) {
        assertThat(e).hasMessageContaining("cannot be decoded");
        refused++;
      } catch (SchemaException e) {
        // Stored DRL is compiled only when it is needed.
        assertThat(e.diagnostics()).allMatch(error -> error.location().file().endsWith(".drl"));
      } catch (RuntimeException | Error e) {
        throw new AssertionError("seed " + seed + ", key " + Long.toHexString(key), e);
      }
    }
    assertThat(refused).isGreaterThan(rounds / 4);
  }

  @Test
  void aRecordCutShortAtAnyByteIsAStorageError() {
    long key = Space.MESSAGE.key(2);
    for (int length = 0; length < records.get(key).length; length += Scale.of(3, 1)) {
      byte[] cut = Arrays.copyOf(records.get(key), length);
      commit(batch -> batch.put(key, cut));
      assertUndecodable();
    }
  }

  @Test
  void anActivationOnAnObjectOfAnotherClassIsNamed() {
    long key = Space.ACTIVATION.key(2);
    byte[] record = records.get(key).clone();
    // The object's id follows the rule's name and a tag. Numbers are stored doubled.
    record[record[0] / 2 + 2] = 2;
    commit(batch -> batch.put(key, record));
    try (Session session = Tenet.builder(db()).readOnly().open()) {
      assertThat(session.verify())
          .singleElement()
          .asString()
          .endsWith("is active on Person#1, which has no such rule");
    }
  }

  @Test
  void listsNestedWithoutEndAreAStorageError() {
    byte[] nested = new byte[400_000];
    for (int i = 1; i + 1 < nested.length; i += 2) {
      nested[i] = 28;
      nested[i + 1] = 2;
    }
    commit(batch -> batch.put(Space.MESSAGE.key(1), nested));
    assertUndecodable();
  }

  @Test
  void aStoredSchemaThatNoLongerChecksIsAStorageError() {
    long key = records.firstKey();
    String header =
        new String(records.get(key), StandardCharsets.ISO_8859_1)
            .replace("worth < 1000", "wirth < 1000");
    commit(batch -> batch.put(key, header.getBytes(StandardCharsets.ISO_8859_1)));
    assertThatThrownBy(() -> Tenet.open(db()))
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("its schema cannot be decoded", "wirth");
  }

  private void assertUndecodable() {
    assertThatThrownBy(() -> Tenet.open(db()))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("cannot be decoded");
  }

  private void commit(Consumer<Batch> change) {
    try (Store store = Store.open(Trees.write(fixture, db()))) {
      Batch batch = new Batch();
      change.accept(batch);
      store.append(batch.build());
    }
  }

  private static void readAll(Session session) {
    var unused = session.messages();
    session.read(
        tx -> {
          for (String type : session.schema().classes()) {
            tx.all(type).forEach(object -> object.attributes().forEach(object::get));
          }
          return tx.query("count(activations()) + count(failures()) + count(violations())");
        });
  }

  private static byte[] garbled(byte[] record, Random random) {
    int at = random.nextInt(record.length);
    byte[] copy = record.clone();
    switch (random.nextInt(5)) {
      case 0 -> copy = Arrays.copyOf(record, at);
      case 1 -> copy[at] ^= (byte) (1 << random.nextInt(8));
      case 2 -> copy[at] = (byte) (2 * random.nextInt(18));
      case 3 -> random.nextBytes(copy);
      default -> {
        // A number of about a billion, in place of one byte.
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(record, 0, at);
        out.writeBytes(new byte[] {(byte) (0x80 | random.nextInt(2)), -1, -1, -1, 7});
        out.write(record, at + 1, record.length - at - 1);
        copy = out.toByteArray();
      }
    }
    return copy;
  }
}
