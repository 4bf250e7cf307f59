package dev.tenet.internal.engine.drl.run;

import dev.tenet.DrlActions;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.transaction.DrlPart;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.instances.JavaObjects;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.KieSession;

/**
 * What one database keeps for DRL: its working memory, and the application's globals and listeners.
 */
public final class DrlRuntime {
  private final Program program;
  private final DrlProgram drl;
  private final ObjectTable objects;
  private final KieSetup setup;
  private final DrlTables tables;
  private final AgendaListeners listeners;
  private @Nullable FactScope scope;
  private @Nullable WorkingMemory memory;

  public DrlRuntime(Program program, State state, KieSetup setup) {
    this.tables = state.work().drl();
    this.program = program;
    this.drl = DrlProgram.of(program);
    this.objects = state.objects();
    this.setup = setup;
    this.listeners = new AgendaListeners(setup.listeners(), program.schema());
  }

  public DrlPart join(
      Workspace tx, Checks checks, Triggers triggers, @Nullable JavaObjects javaObjects) {
    return drl.addsRules()
        ? new ActiveDrlPart(tx, checks, triggers, drl.keepsApart() ? javaObjects : null, this)
        : DrlPart.NONE;
  }

  DrlTables tables() {
    return tables;
  }

  AgendaRule turnRule() {
    return program.drlTurn();
  }

  /** Readers may ask for it at the same time. */
  synchronized WorkingMemory memory() {
    if (memory == null) {
      memory = newMemory(scope());
    }
    return memory;
  }

  /** Another one, for a long read that needs the matches of an earlier commit. */
  WorkingMemory privateMemory() {
    return newMemory(new FactScope(objects, program, drl.types()));
  }

  private WorkingMemory newMemory(FactScope facts) {
    return new WorkingMemory(
        program.ruleBase().kieBase(),
        facts,
        objects,
        new FarReads(drl.readings(), objects),
        listeners,
        session -> setGlobals(session, facts),
        new StoredMatches(drl.models(), facts),
        drl.keepsApart() ? tables : null);
  }

  /** Gives a session of the agendas the application's globals and listeners. */
  public void prepare(KieSession session) {
    if (program.ruleBase().sharesItemBase()) {
      setGlobals(session, scope());
    }
    listeners.attachToAgenda(session);
  }

  public synchronized void dispose() {
    if (memory != null) {
      memory.dispose();
    }
  }

  private FactScope scope() {
    scope = scope == null ? new FactScope(objects, program, drl.types()) : scope;
    return scope;
  }

  private void setGlobals(KieSession session, FactScope facts) {
    Map<String, Class<?>> declared = Globals.declared(session.getKieBase());
    setup
        .globals()
        .forEach(
            (name, value) -> {
              if (declared.containsKey(name)) {
                session.setGlobal(name, value);
              }
            });
    facts.globals().forEach(session::setGlobal);
    if (declared.getOrDefault(DrlActions.GLOBAL, Void.class).isAssignableFrom(TenetGlobal.class)) {
      session.setGlobal(DrlActions.GLOBAL, new TenetGlobal(facts));
    }
  }
}
