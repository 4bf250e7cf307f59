package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The stored records that name an object which is not stored. The first release could write them
 * after it had run out of memory. Each stays listed until it is rewritten or removed.
 */
final class Dangling {
  private static final int MOST_NAMED = 1_000;

  private final KeyTable<Long, List<String>> byKey = new KeyTable<>();

  void add(long key, String what, long missingId, boolean leftOut) {
    add(
        key,
        what
            + " refers to object #"
            + missingId
            + ", which does not exist; "
            + (leftOut ? "it is left out" : "that reads as null"));
  }

  void addOrphan(long key, String what) {
    add(key, what + " belongs to a record that does not exist; it is left out");
  }

  private void add(long key, String sentence) {
    List<String> sentences = new ArrayList<>(Objects.requireNonNullElse(byKey.get(key), List.of()));
    sentences.add(sentence);
    byKey.put(key, sentences, Undo.NONE);
  }

  void rewritten(long key, Undo undo) {
    if (byKey.size() > 0) {
      byKey.put(key, null, undo);
    }
  }

  List<Long> keys() {
    return byKey.keys();
  }

  List<String> sentences() {
    return keys().stream()
        .sorted()
        .flatMap(key -> requireNonNull(byKey.get(key)).stream())
        .limit(MOST_NAMED)
        .toList();
  }
}
