package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.engine.javatypes.BoundClass;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a fact by {@code equals}, as logical insertion needs. A class is indexed only once it is
 * asked for. Hashes change with the fields, so they are kept apart from the instances.
 */
final class EqualFacts {
  private final Collection<Twin> all;
  private final Set<BoundClass> indexed = new HashSet<>();
  private final Map<Integer, Set<Twin>> byHash = new HashMap<>();
  private final Map<Twin, Integer> hashes = new HashMap<>();
  private final Set<Twin> stale = new LinkedHashSet<>();

  EqualFacts(Collection<Twin> all) {
    this.all = all;
  }

  void changed(Twin twin) {
    if (!indexed.isEmpty() && indexed.contains(twin.type)) {
      stale.add(twin);
    }
  }

  void remove(Twin twin) {
    stale.remove(twin);
    unlist(twin);
  }

  private void unlist(Twin twin) {
    Integer hash = hashes.remove(twin);
    if (hash != null) {
      byHash.computeIfPresent(
          hash, (same, twins) -> twins.remove(twin) && twins.isEmpty() ? null : twins);
    }
  }

  /** The oldest fact that equals the instance. */
  @Nullable Twin find(Object instance, BoundClass type) {
    if (indexed.add(type)) {
      all.stream().filter(twin -> twin.type.equals(type)).forEach(stale::add);
    }
    for (Twin twin : stale) {
      unlist(twin);
      if (twin.handle != null) {
        int hash = twin.instance.hashCode();
        hashes.put(twin, hash);
        byHash.computeIfAbsent(hash, unused -> new HashSet<>(2)).add(twin);
      }
    }
    stale.clear();
    return byHash.getOrDefault(instance.hashCode(), Set.of()).stream()
        .filter(twin -> instance.equals(twin.instance))
        .min(Comparator.comparingLong(twin -> twin.object.id()))
        .orElse(null);
  }
}
