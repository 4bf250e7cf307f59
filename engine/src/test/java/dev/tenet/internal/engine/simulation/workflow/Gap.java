package dev.tenet.internal.engine.simulation.workflow;

import java.util.List;

/** What the engine does not get right yet, and so is generated only with -Dtenet.gaps=A,B. */
enum Gap {
  THROWABLES,
  IDS,
  CLOCK_RETURN,
  ASYNC,
  DRL_SESSIONS;

  boolean isOn() {
    return List.of(System.getProperty("tenet.gaps", "").split(",")).contains(name());
  }
}
