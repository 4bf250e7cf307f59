package dev.tenet;

/**
 * How many tasks of one name stand where.
 *
 * @param waiting those that wait for a retry
 * @param failed those that are listed among the failures
 * @param hasWorker whether it has a handler or an attempt in hand, or was asked for in the last
 *     minute
 */
public record TaskStatistics(
    String task, long ready, long running, long waiting, long failed, boolean hasWorker) {}
