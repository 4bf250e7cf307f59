package dev.tenet;

import java.time.Instant;
import java.util.List;

/**
 * The record of one transaction.
 *
 * @param sequence its place among the database's commits; for a transaction that changed nothing,
 *     or a dry run, that of the commit before it
 * @param time what {@code now()} was
 * @param fired what rules did, in order
 * @param messages what it emitted
 */
public record Commit(
    long sequence,
    Instant time,
    List<String> warnings,
    List<Firing> fired,
    List<Message> messages) {}
