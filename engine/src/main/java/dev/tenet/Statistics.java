package dev.tenet;

import java.time.Duration;
import java.util.Map;

/**
 * What a session has done since it was opened, and what is waiting now.
 *
 * @param commits the transactions that changed something, those of separate actions and timers too
 * @param refusals the application's refused writes, by the refusal's name; dry runs do not count
 * @param firings what each rule did in transactions that committed
 * @param timers how many deadlines, time events and retries have fallen due
 * @param totalLateness how long after their times those ran, together; downtime counts
 * @param lastLateness the same for the latest one
 * @param activations the active triggers, and the objects about which a rule remembers something
 * @param waitingActions the separate actions that wait for their turn, a retry or {@code clear}
 * @param failures the separate actions and tasks that have failed for good
 * @param messages the undelivered messages
 */
public record Statistics(
    long commits,
    Map<String, Long> refusals,
    Map<String, Map<Firing.Kind, Long>> firings,
    long timers,
    Duration totalLateness,
    Duration lastLateness,
    long activations,
    long waitingActions,
    long failures,
    long messages) {}
