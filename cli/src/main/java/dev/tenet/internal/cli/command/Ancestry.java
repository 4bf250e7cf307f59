package dev.tenet.internal.cli.command;

import dev.tenet.Schema;

/** Follows the parents that a schema describes. */
public final class Ancestry {
  private Ancestry() {}

  public static boolean isA(Schema schema, String type, String other) {
    return type.equals(other)
        || schema.describe(type).parents().stream().anyMatch(parent -> isA(schema, parent, other));
  }
}
