package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What became of the matches when Drools heard of some changes. */
public final class MatchChanges {
  final Map<Instance, Set<@Nullable Field>> told = new LinkedHashMap<>();
  final Set<Match> arrived = new LinkedHashSet<>();
  final List<Match> gone = new ArrayList<>();

  /**
   * What Drools must hear of again if the changes are undone. Among the fields, null stands for
   * all.
   */
  public Map<Instance, Set<@Nullable Field>> told() {
    return told;
  }

  /** The matches that are new, or due to fire again, by rule and then by their objects. */
  public List<Match> arrived() {
    return arrived.stream().sorted(Match::compare).toList();
  }

  boolean isEmpty() {
    return told.isEmpty() && arrived.isEmpty() && gone.isEmpty();
  }

  public List<Match> gone() {
    return gone;
  }
}
