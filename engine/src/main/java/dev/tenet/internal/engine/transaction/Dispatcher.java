package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.derive.Propagator;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.writes.Writer;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Hands what a change has affected to the part that deals with it. */
final class Dispatcher implements Propagator.Listener {
  private final Program program;
  private final ObjectTable objects;
  private final Activations activations;
  private final Checks checks;
  private final Triggers triggers;
  private final Writer writer;

  Dispatcher(Program program, State state, Checks checks, Triggers triggers, Writer writer) {
    this.program = program;
    this.objects = state.objects();
    this.activations = state.work().activations();
    this.checks = checks;
    this.triggers = triggers;
    this.writer = writer;
  }

  @Override
  public void changed(Change change) {
    Instance object = change.object();
    Field field = change.field();
    if (!object.exists()) {
      return;
    }
    if (field != null && field.isDerived()) {
      if (program.compiled(object.type()).hasDerivedEvents()
          && !writer.isConstructing(object, field)) {
        triggers.events().noteDerived(change);
      }
      return;
    }
    for (Invariant invariant : program.invariants().of(object.type())) {
      if ((field == null || invariant.concerns(field)) && invariant.isBroken(object, objects)) {
        checks.raise(invariant, object, change);
      }
    }
    if (field == null) {
      CompiledClass compiledClass = program.compiled(object.type());
      for (Constraint constraint : compiledClass.constraints()) {
        checks.raise(constraint, object, change, true);
      }
      for (Reaction rule : compiledClass.reactions()) {
        if (!rule.isTrigger()) {
          triggers.conditions().raise(rule, object, change);
        }
      }
    }
  }

  @Override
  public void affected(Rule rule, Way.End end, Instance object, Change change) {
    if (rule instanceof Reaction trigger && trigger.isTrigger()) {

      Collection<ActivationRow> rows =
          switch (end) {
            case SELF -> activations.on(trigger, object);
            case ARGUMENT -> activations.withArgument(trigger, object);
            case ALL -> activations.of(trigger);
          };
      rows.forEach(row -> triggers.conditions().raise(row, change));
    } else if (end == Way.End.ALL) {
      objects.subjects(rule).forEach(subject -> affected(rule, subject, change));
    } else if (object.exists() && rule.appliesTo(object.type())) {
      affected(rule, object, change);
    }
  }

  @Override
  public void affected(Variable parameter, @Nullable Object value, Change change) {
    activations
        .withValue(parameter, value)
        .forEach(row -> triggers.conditions().raise(row, change));
  }

  @Override
  public void crossed(Way.Crossing crossing, Change change) {
    activations.crossed(
        crossing,
        change.object(),
        change.before(),
        change.after(),
        row -> triggers.conditions().raise(row, change));
  }

  private void affected(Rule rule, Instance subject, Change change) {
    if (rule instanceof Constraint constraint) {
      checks.raise(constraint, subject, change, change.direct() && subject.equals(change.object()));
    } else {
      triggers.conditions().raise((Reaction) rule, subject, change);
    }
  }
}
