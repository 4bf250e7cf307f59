package dev.tenet.internal.engine.session;

import dev.tenet.Session;
import dev.tenet.internal.engine.program.script.ScriptVariables;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.function.Function;

/** Lets tests of other packages reach the database behind a session. */
public final class Insides {
  /** A session that passes its calls on. */
  public interface StandIn {
    Session real();
  }

  private Insides() {}

  private static Gate gate(Session session) {
    return ((LiveSession) (session instanceof StandIn standIn ? standIn.real() : session)).gate;
  }

  /** Runs work under the write lock, in a transaction that is neither committed nor rolled back. */
  public static <T> T of(Session session, Function<Txn, T> work) {
    Gate gate = gate(session);
    return gate.exclusively(null, context -> work.apply(new Txn(gate.committer().db(), context)));
  }

  /** The same after a script has run in the transaction, which the work must then end. */
  public static <T> T ofScript(Session session, String script, Function<Txn, T> work) {
    return of(
        session,
        txn -> {
          txn.program().scripts().execute(txn, script, ScriptVariables.NONE);
          return work.apply(txn);
        });
  }

  /** Runs work that only reads, and no due work before it. */
  static <T> T reading(Session session, Function<Txn, T> work) {
    Gate gate = gate(session);
    return gate.reading(context -> work.apply(new Txn(gate.committer().db(), context)));
  }
}
