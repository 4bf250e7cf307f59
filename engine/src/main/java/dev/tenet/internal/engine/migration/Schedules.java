package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.ActivationRow.Timer;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings the copied time events under the new schema. */
final class Schedules {
  private final SchemaModel from;
  private final Txn tx;
  private final Renames renames;
  private final Map<Reaction, TimeArgument> arguments = new HashMap<>();

  Schedules(SchemaModel from, Txn tx, Renames renames) {
    this.from = from;
    this.tx = tx;
    this.renames = renames;
  }

  /**
   * Whether to leave it as it was set. Evaluated again, {@code at(now() + 1d)} would start over.
   */
  boolean staysSet(Reaction rule, ClassDef type) {
    return argument(rule).usesContext() && isUnedited(rule, type);
  }

  /** This comes once the derived values are there, and before time events are set. */
  void followZone() {
    if (from.zone().getRules().equals(tx.program().schema().zone().getRules())) {
      return;
    }
    ZoneMove move = new ZoneMove(from.zone(), tx.program().schema().zone(), tx.now());
    Activations activations = tx.work().activations();
    for (ActivationRow row : List.copyOf(activations.all())) {
      Timer timer = row.timer();
      if (timer != null) {
        activations.replace(row, row.withTimer(moved(row, timer, move), row.depth()));
      }
    }
  }

  private Timer moved(ActivationRow row, Timer timer, ZoneMove move) {
    Reaction rule = row.rule();
    if (rule.isOn(EventKind.CRON)) {
      return timer.setting() instanceof String text && text.equals(setting(row, timer))
          ? move.cron(timer, text)
          : timer;
    } else if (!rule.isOn(EventKind.AT)) {
      return timer;
    }
    TimeArgument argument = argument(rule);
    if (argument.usesZone() && isUnedited(rule, row.subject().type())) {
      return move.at(timer, setting(row, timer));
    }
    return argument.isDate() || argument.usesZone() ? move.at(timer, timer.setting()) : timer;
  }

  private @Nullable Object setting(ActivationRow row, Timer timer) {
    if (staysSet(row.rule(), row.subject().type())) {
      return timer.setting();
    }
    try {
      return tx.program()
          .compiled(row.rule())
          .timeSetting(tx, Invocation.of(row, Invocation.plainEvent(row.subject(), tx.now())));
    } catch (Refusal error) {
      // A repair may yet mend it. If none does, setting the event refuses the change.
      return timer.setting();
    }
  }

  private boolean isUnedited(Reaction rule, ClassDef type) {
    return renames.oldRule(rule, type) instanceof Reaction old
        && old.singleEvent() != null
        && rule.isOn(old.singleEvent().kind())
        && arguments
            .computeIfAbsent(old, unused -> TimeArgument.of(old, from, Field::name))
            .ingredients()
            .equals(argument(rule).ingredients());
  }

  private TimeArgument argument(Reaction rule) {
    return arguments.computeIfAbsent(
        rule, unused -> TimeArgument.of(rule, tx.program().schema(), this::oldName));
  }

  private String oldName(Field field) {
    for (ClassDef type : tx.program().schema().classes()) {
      ClassDef old = renames.oldType(type);
      Property source =
          old != null
                  && type.member(field.name()) instanceof Property property
                  && property.field() == field
              ? renames.source(old, property)
              : null;
      if (source != null) {
        return source.name();
      }
    }
    return field.name();
  }
}
