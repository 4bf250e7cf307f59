package dev.tenet.internal.engine.transaction.writes;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.StatusRow;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the activations and statuses of an object to the rules of its new class. */
record RuleTransfer(Workspace tx, Program program, WorkTables work, Triggers triggers) {
  void carryOver(Instance object, ClassDef from) {
    CompiledClass left = program.compiled(from);
    for (Reaction rule : left.reactions()) {
      List.copyOf(work.activations().on(rule, object))
          .forEach(row -> carryOver(row, successor(rule, from, object.type())));
    }
    for (Reaction trigger : left.takenAsArgumentBy()) {
      List.copyOf(work.activations().withArgument(trigger, object))
          .forEach(row -> refit(row, object));
    }
    for (StatusRow row : List.copyOf(work.statuses().on(object))) {
      Rule rule = row.rule();
      Rule next = rule.owner().isRoot() ? rule : successor(rule, from, object.type());
      if (next == null
          || !object.type().isA(RuleGroups.subjectClass(next))
          || (next != rule && work.statuses().setting(next, row.scope()) != null)) {
        tx.journal().remove(work.statuses(), row.id());
      } else if (next != rule) {
        tx.journal().put(work.statuses(), new StatusRow(row.id(), next, row.scope(), row.status()));
      }
    }
  }

  /** Starts the {@code auto} triggers that the earlier class did not start. */
  void startAutomatic(Instance object, ClassDef from) {
    for (Reaction trigger : program.compiled(object.type()).automatic()) {
      if (!(successor(trigger, object.type(), from) instanceof Reaction had && had.options().auto())
          && work.activations().on(trigger, object).isEmpty()) {
        triggers.reactions().activate(object, trigger, new Object[0]);
      }
    }
  }

  /** The version of a rule that another class has, if the two inherit it from one parent. */
  private static @Nullable Rule successor(Rule rule, ClassDef from, ClassDef to) {
    return from.ancestors().stream()
                .anyMatch(parent -> to.isA(parent) && parent.member(rule.name()) != null)
            && to.member(rule.name()) instanceof Rule next
        ? next
        : null;
  }

  /** An override has events of its own, so their history and timer start afresh. */
  private void carryOver(ActivationRow row, @Nullable Rule successor) {
    ActivationRow kept = row;
    if (successor != row.rule()) {
      triggers.reactions().end(row);
      if (!(successor instanceof Reaction next) || !next.isTrigger()) {
        return;
      }
      kept =
          new ActivationRow(
              row.id(),
              next,
              row.subject(),
              program.compiled(next).arguments(row.arguments().values().toArray()),
              false,
              next.body().within() == null ? null : row.deadline(),
              null,
              row.depth());
      tx.journal().put(work.activations(), kept);
    }
    triggers.conditions().raise(kept, tx.journal().cause());
  }

  /** As an argument that it no longer fits, it counts as deleted. */
  private void refit(ActivationRow row, Instance object) {
    Struct arguments = row.arguments();
    for (Variable parameter : row.rule().parameters()) {
      Object kept = Misfits.without(arguments.get(parameter.name()), parameter.type());
      if (Misfits.in(kept, parameter.type()) != null) {
        kept = Values.mapObjects(kept, each -> each.equals(object) ? null : each);
      }
      arguments = arguments.with(parameter.name(), kept);
    }
    ActivationRow fitted = row.withArguments(arguments);
    tx.journal().put(work.activations(), fitted);
    triggers.conditions().raise(fitted, tx.journal().cause());
  }
}
