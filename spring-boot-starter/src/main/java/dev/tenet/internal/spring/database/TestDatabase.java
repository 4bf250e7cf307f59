package dev.tenet.internal.spring.database;

import java.time.Clock;

/**
 * A bean whose presence keeps the database in memory and on this clock, whatever the properties
 * say.
 */
public record TestDatabase(Clock clock) {}
