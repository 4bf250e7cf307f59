package dev.tenet.internal.engine.importing.cells;

import dev.tenet.internal.engine.importing.files.BadInput;

/** A cell cannot be read until another one settles how its column is written. */
public final class Unsettled extends BadInput {
  Unsettled(String reason) {
    super(reason);
  }
}
