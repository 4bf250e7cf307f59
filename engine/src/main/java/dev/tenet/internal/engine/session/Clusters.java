package dev.tenet.internal.engine.session;

import dev.tenet.Cluster;
import dev.tenet.internal.persistence.Standing;

/** Puts the store's account of its standing in the public form. */
final class Clusters {
  private Clusters() {}

  static Cluster of(Standing standing) {
    return new Cluster(
        standing.name(),
        role(standing.holdsTurn()),
        standing.epoch(),
        standing.turns(),
        standing.reloads(),
        standing.lag(),
        standing.age(),
        Cluster.Standby.valueOf(standing.standby().name()),
        standing.trouble(),
        standing.peers().stream()
            .map(peer -> new Cluster.Member(peer.name(), role(peer.holdsTurn()), peer.lag()))
            .toList());
  }

  private static Cluster.Role role(boolean holdsTurn) {
    return holdsTurn ? Cluster.Role.WRITER : Cluster.Role.FOLLOWER;
  }
}
