package dev.tenet.internal.engine.session;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;

/** Refuses what lives in one process only, for a database that instances share. */
final class Shareable {
  private Shareable() {}

  static void require(LoadedSchema schema) {
    List<String> transients =
        schema.model().classes().stream()
            .filter(ClassDef::isTransient)
            .map(ClassDef::name)
            .toList();
    if (!transients.isEmpty()) {
      throw Refusal.of(
          "schema",
          "a database that instances share cannot have transient classes, since their objects live in one process only; remove 'transient' from "
              + String.join(", ", transients));
    }
  }

  static void require(Settings settings) {
    if (settings.hasLocalRules()) {
      throw Refusal.of(
          "schema",
          "a database that instances share cannot have local rules or rule bases, since the other instances would not keep them; put the rules in the schema");
    }
  }
}
