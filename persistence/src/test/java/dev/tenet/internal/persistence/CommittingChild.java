package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.SMALL;

import dev.tenet.internal.persistence.base.StoreException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A process that commits until it is killed, and prints each sequence once it is durable. */
final class CommittingChild {
  static final int KEYS = 600;

  private CommittingChild() {}

  public static void main(String[] arguments) {
    try (Store store = DiskStore.open(Path.of(arguments[0]), SMALL)) {
      // checkError ends the loop should the test die first.
      while (!System.out.checkError()) {
        long sequence = store.lastSequence() + 1;
        Batch batch = new Batch();
        for (int key = 0; key < KEYS; key++) {
          batch.put(key, Long.toString(sequence).getBytes(StandardCharsets.ISO_8859_1));
        }
        store.awaitDurable(store.append(batch.build()));
        System.out.println(sequence);
      }
    } catch (StoreException e) {
      System.out.println(e.getMessage());
    }
  }
}
