package dev.tenet.internal.engine.program;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.TransitionChecks;
import dev.tenet.internal.engine.program.code.Block;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.CompiledCheck;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.program.rulebase.RuleBase;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint, ready to run. */
public final class CompiledConstraint implements Checkable {
  private final Constraint constraint;
  private final CompiledCheck check;
  private final @Nullable CompiledCheck atRest;
  private final @Nullable Block repair;
  private final AgendaRule afterOwnWrite;
  private final AgendaRule throughPath;

  CompiledConstraint(Constraint constraint, CodeCompiler compiler, RuleBase rules) {
    this.constraint = constraint;
    Constraint.Body body = constraint.body();
    List<Variable> self = List.of(constraint.self());
    check = compiler.check(body.check(), body.message(), self);
    Check resting = TransitionChecks.atRest(constraint);
    atRest = resting == null ? null : compiler.check(resting, List.of(), self);
    repair = body.repair() == null ? null : compiler.block(body.repair(), self);
    int priority = constraint.settings().priority();
    boolean deferred = constraint.mode() == Coupling.DEFERRED;
    afterOwnWrite =
        rules.declare(constraint.fullName(), priority, deferred, AgendaRule.Tier.OWN_WRITE);
    throughPath =
        rules.declare(
            constraint.fullName() + " (through a path)", priority, deferred, AgendaRule.Tier.PATH);
  }

  public Constraint constraint() {
    return constraint;
  }

  public @Nullable Block repair() {
    return repair;
  }

  public AgendaRule agendaRule(boolean ownWrite) {
    return ownWrite ? afterOwnWrite : throughPath;
  }

  @Override
  public String name() {
    return constraint.fullName();
  }

  /** Whether it is about a change that the object has not made, so a sweep passes it over. */
  public boolean isAtRest(Machine machine, Instance object) {
    try {
      return atRest != null && !atRest.fails(machine, object);
    } catch (Refusal reportedByTheCheckItself) {
      return false;
    }
  }

  public boolean fails(Machine machine, Instance object) {
    try {
      return check.fails(machine, object);
    } catch (Refusal refusal) {
      throw refusal.within(constraint, object);
    }
  }

  @Override
  public @Nullable Violation violation(Machine machine, Instance object) {
    return fails(machine, object) ? check.violation(name(), object, machine, object) : null;
  }
}
