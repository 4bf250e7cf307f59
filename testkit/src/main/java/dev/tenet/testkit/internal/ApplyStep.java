package dev.tenet.testkit.internal;

import dev.tenet.Schema;
import dev.tenet.SchemaChange;

/** Changes the schema of the open database. */
record ApplyStep(Schema schema, boolean allowDrop, Outcome outcome) implements Step {
  @Override
  public void play(Stage stage) {
    stage
        .narrator()
        .step("apply", "schema " + schema.name() + (allowDrop ? ", with dropping allowed" : ""));
    outcome.demand(
        stage,
        () -> {
          SchemaChange change = stage.session().apply(schema, allowDrop);
          change.changes().forEach(stage.narrator()::effect);
          change.losses().forEach(loss -> stage.narrator().effect("dropped: " + loss));
        });
  }
}
