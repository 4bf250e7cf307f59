package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.undo.Undo;

/** What is stored of Drools' state, beyond the facts themselves. */
public record DrlTables(Standings standings, KeptMatches matches, FocusStack focus) {
  static DrlTables empty(Undo undo) {
    return new DrlTables(new Standings(undo), new KeptMatches(undo), new FocusStack(undo));
  }
}
