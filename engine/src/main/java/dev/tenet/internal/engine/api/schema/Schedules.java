package dev.tenet.internal.engine.api.schema;

import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problem;
import dev.tenet.internal.timers.CronDoubt;
import java.util.ArrayList;
import java.util.List;

/** Finds the cron texts of a schema that may not mean what their author does. */
final class Schedules {
  private Schedules() {}

  static List<Problem> doubts(SchemaModel schema) {
    List<Problem> doubts = new ArrayList<>();
    for (Reaction rule : schema.declared(Reaction.class)) {
      String text =
          rule.body().on() instanceof EventPattern.Single event ? event.literalSchedule() : null;
      if (text != null) {
        CronDoubt.about(text)
            .map(doubt -> new Problem(rule.span().position(), doubt.message(), doubt.advice()))
            .ifPresent(doubts::add);
      }
    }
    return doubts;
  }
}
