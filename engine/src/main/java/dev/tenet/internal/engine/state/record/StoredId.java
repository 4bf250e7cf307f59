package dev.tenet.internal.engine.state.record;

/** An object in a record that is rewritten without looking its objects up. */
public record StoredId(long id) {}
