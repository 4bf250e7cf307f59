package dev.tenet.internal.engine.migration;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the old and new names of one namespace. A {@code renamedFrom} takes the old name's place
 * even if either name is in use, unless the stored schema shows that it has been applied already.
 */
final class Lineage {
  private final Set<String> before;
  private final Set<String> after;

  /** The renames that this change makes, from the new name to the old one. */
  private final Map<String, String> renames = new LinkedHashMap<>();

  /** Each map gives the {@code renamedFrom} of every name, or else the name itself. */
  Lineage(Map<String, String> before, Map<String, String> after) {
    this.before = before.keySet();
    this.after = after.keySet();
    Map<String, String> applied = new HashMap<>();
    after.forEach(
        (name, former) -> {
          if (!former.equals(name) && before.containsKey(former)) {
            (former.equals(before.get(name)) ? applied : renames).put(name, former);
          }
        });
    // Once its earlier holder is renamed away, a name is a new declaration that has had no rename.
    for (String freed = freed(applied); freed != null; freed = freed(applied)) {
      renames.put(freed, applied.remove(freed));
    }
  }

  private @Nullable String freed(Map<String, String> applied) {
    return renames.values().stream().filter(applied::containsKey).findFirst().orElse(null);
  }

  boolean hasRenames() {
    return !renames.isEmpty();
  }

  /** Null for something new. */
  @Nullable String oldName(String name) {
    if (renames.containsKey(name)) {
      return renames.get(name);
    }
    return before.contains(name) && !renames.containsValue(name) ? name : null;
  }

  /** Null for something that is removed, or whose name is taken over. */
  @Nullable String newName(String name) {
    for (Map.Entry<String, String> rename : renames.entrySet()) {
      if (rename.getValue().equals(name)) {
        return rename.getKey();
      }
    }
    return after.contains(name) && !renames.containsKey(name) ? name : null;
  }
}
