package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.RefusedException;
import dev.tenet.Statistics;
import dev.tenet.internal.engine.state.work.WorkTables;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** Counts what a session does. It changes only under the write lock. */
final class Counters {
  private final Map<String, Long> refusals = new HashMap<>();
  private final Map<String, Map<Firing.Kind, Long>> firings = new HashMap<>();
  private final long firstSequence;
  private long timers;
  private Duration totalLateness = Duration.ZERO;
  private Duration lastLateness = Duration.ZERO;

  Counters(long firstSequence) {
    this.firstSequence = firstSequence;
  }

  void committed(Commit commit) {
    for (Firing firing : commit.fired()) {
      firings
          .computeIfAbsent(firing.rule(), rule -> new EnumMap<>(Firing.Kind.class))
          .merge(firing.kind(), 1L, Long::sum);
    }
  }

  void refused(RefusedException refused) {
    refusals.merge(refused.rule(), 1L, Long::sum);
  }

  void fellDue(Instant due, Instant now) {
    timers++;
    lastLateness = due.isBefore(now) ? Duration.between(due, now) : Duration.ZERO;
    // An 'at' event may name any instant of the past, and a few of the oldest would overflow.
    if (totalLateness.toSeconds() < Long.MAX_VALUE / 2) {
      totalLateness = totalLateness.plus(lastLateness);
    }
  }

  Statistics snapshot(long lastSequence, WorkTables work) {
    Map<String, Map<Firing.Kind, Long>> fired = new HashMap<>();
    firings.forEach((rule, kinds) -> fired.put(rule, Map.copyOf(kinds)));
    int failedJobs = work.jobs().failed().size();
    return new Statistics(
        lastSequence - firstSequence,
        Map.copyOf(refusals),
        Map.copyOf(fired),
        timers,
        totalLateness,
        lastLateness,
        work.activations().all().size(),
        (long) work.jobs().all().size() - failedJobs,
        (long) failedJobs
            + work.tasks().rows().failed().size()
            + work.longs().open().failed().size(),
        work.messages().all().size());
  }
}
