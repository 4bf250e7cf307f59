package dev.tenet;

import java.time.Instant;

/**
 * Says that a database was created with a version of its schema, rose to it, or had it applied
 * again.
 *
 * @param schema the schema's name
 * @param user what {@code user()} gave, or else the account that the process ran under
 */
public record AppliedVersion(long version, String schema, Instant time, String user) {}
