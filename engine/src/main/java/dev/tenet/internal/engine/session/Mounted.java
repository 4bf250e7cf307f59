package dev.tenet.internal.engine.session;

import dev.tenet.SchemaException;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.codec.Encoder;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.schema.LoadedSchema;
import dev.tenet.internal.engine.script.ScriptRunner;

/** A database with what a session needs around it. A schema change replaces the whole. */
record Mounted(LoadedSchema schema, Database db, Encoder encoder, ScriptRunner scripts) {
  Mounted(LoadedSchema schema, Database db, Encoder encoder) {
    this(schema, db, encoder, new ScriptRunner(db.compiler(), db.objects()));
  }

  static Mounted empty(LoadedSchema schema, Settings settings) {
    Database db = database(schema, settings);
    return new Mounted(schema, db, new Encoder(db, schema.sources()));
  }

  static Database database(LoadedSchema schema, Settings settings) {
    return new Database(
        schema.withLocalRules(settings.localRules(), settings.kie()),
        settings.functions(),
        settings.kie(),
        schema::compiledDrl);
  }

  /**
   * Throws a {@link SchemaException} unless its DRL can run with what the application has supplied.
   */
  void checkDrl() {
    try {
      db.drl().check();
    } catch (ProblemException problems) {
      throw Reports.of(problems);
    }
  }
}
