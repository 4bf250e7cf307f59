package dev.tenet.internal.dsl.catalog;

import dev.tenet.internal.dsl.model.Emissions;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Warns of events that a rule may wait for in vain. */
final class IdleEvents {
  private IdleEvents() {}

  static List<Warning> find(SchemaModel schema) {
    List<Warning> warnings = new ArrayList<>();
    for (Reaction rule : schema.declared(Reaction.class)) {
      rule.events().stream()
          .map(EventPattern.Single::message)
          .filter(Objects::nonNull)
          .distinct()
          .forEach(message -> checkEmitted(schema, rule, message, warnings));
      EventPattern on = rule.body().on();
      if (on != null && rule.options().window() == null && goesOnAfterAbort(on)) {
        warnings.add(
            Warning.of(
                rule,
                rule + " waits for an event after 'aborted', which is the last of its transaction",
                "add a 'window', so that the events of later transactions count"));
      }
    }
    return warnings;
  }

  private static void checkEmitted(
      SchemaModel schema, Reaction rule, String message, List<Warning> warnings) {
    Set<String> emitted = Emissions.of(schema).keySet();
    if (!emitted.contains(message)
        && schema.drl().stream().noneMatch(file -> file.text().contains('"' + message + '"'))) {
      warnings.add(
          Warning.noteOn(
              rule,
              "nothing in the schema emits '" + message + "', which " + rule + " waits for",
              Objects.requireNonNullElse(
                  Suggestions.hint(message, emitted),
                  "only a schema-level rule sees what the application's scripts emit")));
    }
  }

  private static boolean goesOnAfterAbort(EventPattern pattern) {
    return pattern instanceof EventPattern.Joined joined
        && (goesOnAfterAbort(joined.left())
            || goesOnAfterAbort(joined.right())
            || (joined.operator() == EventPattern.Operator.THEN
                && joined.left().needs(event -> event.kind() == EventKind.ABORTED)
                && joined.right().needs(event -> true)));
  }
}
