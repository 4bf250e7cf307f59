package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.transaction.agenda.AgendaSessions;

/**
 * A program at work on one state. Only {@link Txn} takes it apart, and hands each of its parts what
 * that needs.
 *
 * @param disposeOfFacts frees what {@code drl} keeps between transactions
 */
public record Database(
    Program program,
    State state,
    AgendaSessions agendas,
    DrlPart.Factory drl,
    Runnable disposeOfFacts) {
  /** Ends its Drools sessions, which the program would otherwise keep. */
  public void dispose() {
    agendas.dispose();
    disposeOfFacts.run();
  }
}
