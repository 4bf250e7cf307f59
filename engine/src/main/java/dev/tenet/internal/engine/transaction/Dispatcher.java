package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.derive.Propagator;
import dev.tenet.internal.engine.journal.Change;
import dev.tenet.internal.engine.program.Blueprint;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Activations;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Hands what a change has affected to the part that deals with it. */
final class Dispatcher implements Propagator.Listener {
  private final Txn tx;

  Dispatcher(Txn tx) {
    this.tx = tx;
  }

  @Override
  public void changed(Change change) {
    Instance object = change.object();
    Field field = change.field();
    if (!object.exists()) {
      return;
    }
    if (field != null && field.isDerived()) {
      tx.events.noteDerived(change);
      return;
    }
    for (Invariant invariant : tx.db.invariants().of(object.type())) {
      if ((field == null || invariant.concerns(field)) && invariant.isBroken(object)) {
        tx.checks.raise(invariant, object, change);
      }
    }
    if (field == null) {
      Blueprint blueprint = tx.db.blueprint(object.type());
      for (Constraint constraint : blueprint.constraints()) {
        tx.checks.raise(constraint, object, change, true);
      }
      for (Reaction rule : blueprint.reactions()) {
        if (!rule.isTrigger()) {
          tx.conditions.raise(new Subject(rule, object, 0), change);
        }
      }
    }
  }

  @Override
  public void affected(Rule rule, Way.End end, Instance object, Change change) {
    if (rule instanceof Reaction trigger && trigger.isTrigger()) {
      Activations activations = tx.db.work().activations();
      Collection<ActivationRow> rows =
          switch (end) {
            case SELF -> activations.on(trigger, object);
            case ARGUMENT -> activations.withArgument(trigger, object);
            case ALL -> activations.of(trigger);
          };
      rows.forEach(row -> tx.conditions.raise(Subject.of(row), change));
    } else if (end == Way.End.ALL) {
      tx.db.subjects(rule).forEach(subject -> affected(rule, subject, change));
    } else if (object.exists() && rule.appliesTo(object.type())) {
      affected(rule, object, change);
    }
  }

  @Override
  public void affected(Variable parameter, @Nullable Object value, Change change) {
    tx.db
        .work()
        .activations()
        .withValue(parameter, value)
        .forEach(row -> tx.conditions.raise(Subject.of(row), change));
  }

  private void affected(Rule rule, Instance subject, Change change) {
    if (rule instanceof Constraint constraint) {
      tx.checks.raise(
          constraint, subject, change, change.direct() && subject.equals(change.object()));
    } else {
      tx.conditions.raise(new Subject((Reaction) rule, subject, 0), change);
    }
  }
}
