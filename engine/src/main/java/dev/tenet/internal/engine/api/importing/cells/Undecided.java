package dev.tenet.internal.engine.api.importing.cells;

import dev.tenet.internal.engine.api.importing.files.BadInput;

/** A cell cannot be read until another one decides how its column is written. */
public final class Undecided extends BadInput {
  Undecided(String reason) {
    super(reason);
  }
}
