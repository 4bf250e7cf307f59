package dev.tenet.internal.engine.session;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Encoder;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.commit.Replica;
import dev.tenet.internal.engine.drl.run.DrlProgram;
import dev.tenet.internal.engine.drl.run.DrlRuntime;
import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.agenda.AgendaSessions;

/** A database with its schema's text and its encoder. A schema change replaces the whole. */
record OpenDatabase(LoadedSchema schema, Database db, Encoder encoder) {
  static OpenDatabase empty(LoadedSchema schema, Program program, KieSetup kie, Header header) {
    Database db = database(program, program.newState(), kie);
    return new OpenDatabase(schema, db, new Encoder(db.state(), header));
  }

  static OpenDatabase promoted(Replica replica, LoadedSchema schema) {
    return new OpenDatabase(schema, replica.database(), replica.promote(schema.sources()));
  }

  static Database database(Program program, State state, KieSetup kie) {
    DrlRuntime drl = new DrlRuntime(program, state, kie);
    return new Database(
        program,
        state,
        new AgendaSessions(program.ruleBase(), drl::prepare),
        drl::join,
        drl::dispose);
  }

  /**
   * Throws a {@link SchemaException} unless a program's DRL can run with what the application has
   * supplied.
   */
  static void checkDrl(Program program, KieSetup kie) {
    try {
      if (program.usesDroolsAgenda()) {
        // A missing or changed class is better said once than by each rule that does not compile.
        var unused = program.javaTypes();
      }
      DrlProgram.of(program).check(program.ruleBase(), kie);
    } catch (ProblemException problems) {
      throw Reports.of(problems);
    }
  }
}
