package dev.tenet.internal.engine.session;

import java.util.List;

/** What the check of each commit throws. It is a fault of the engine, so nothing may absorb it. */
final class Inconsistency extends IllegalStateException {
  Inconsistency(List<String> differences) {
    super(
        "the self-check failed, so the transaction was undone:\n  "
            + String.join("\n  ", differences));
  }
}
