package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What became of the matches when Drools heard of some changes. */
public final class MatchChanges {
  final List<Instance> told = new ArrayList<>();
  final Set<Match> arrived = new LinkedHashSet<>();
  final List<Match> gone = new ArrayList<>();

  /** The objects that Drools must hear of again if the changes are undone. */
  public List<Instance> told() {
    return told;
  }

  /** The matches that are new, or due to fire again, by rule and then by their objects. */
  public List<Match> arrived() {
    return arrived.stream().sorted(Match::compare).toList();
  }

  public List<Match> gone() {
    return gone;
  }
}
