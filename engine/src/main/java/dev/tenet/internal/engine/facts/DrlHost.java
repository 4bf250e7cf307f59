package dev.tenet.internal.engine.facts;

import dev.tenet.DrlActions;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.engine.agenda.RuleBase;
import dev.tenet.internal.engine.drl.CompiledDrl;
import dev.tenet.internal.engine.eval.ProgramCompiler;
import dev.tenet.internal.engine.store.ObjectStore;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.model.Model;
import org.drools.model.PatternDSL;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.runtime.KieSession;
import org.kie.internal.conf.ShareBetaNodesOption;

/**
 * Joins a schema's DRL and the application's additions to the rule base of a database. Nothing is
 * compiled or built until it is needed.
 */
public final class DrlHost implements RuleBase.Extension {
  private final SchemaModel schema;
  private final KieSetup setup;
  private final Supplier<CompiledDrl> compiled;
  private final ObjectStore store;
  private final ProgramCompiler compiler;
  private final RuleBase rules;
  private final Listeners listeners;
  private final boolean used;
  private @Nullable CompiledDrl code;
  private @Nullable FactScope scope;
  private @Nullable WorkingMemory memory;
  private List<Model> models = List.of();

  public DrlHost(
      ObjectStore store, ProgramCompiler compiler, KieSetup setup, Supplier<CompiledDrl> compiled) {
    this.schema = store.plan().schema();
    this.store = store;
    this.compiler = compiler;
    this.rules = new RuleBase(schema.javaPackage(), this);
    this.setup = setup;
    this.compiled = compiled;
    this.listeners = new Listeners(setup.listeners(), schema);
    this.used = schema.usesDrl() || !setup.bases().isEmpty();
  }

  public RuleBase rules() {
    return rules;
  }

  /** Whether there is any DRL. */
  public boolean isUsed() {
    return used;
  }

  /** Readers may ask for it at the same time. */
  public synchronized WorkingMemory memory() {
    if (memory == null) {
      KieBase base = rules.kieBase();
      memory =
          new WorkingMemory(
              base,
              scope(),
              store,
              new FarReads(compiled().readings(), store),
              listeners,
              this::setGlobals,
              new StoredMatches(models, scope()));
    }
    return memory;
  }

  private CompiledDrl compiled() {
    if (code == null) {
      code = compiled.get();
    }
    return code;
  }

  private FactScope scope() {
    if (scope == null) {
      scope = new FactScope(store, compiler, new FactTypes(schema, compiled()));
    }
    return scope;
  }

  /** Throws a {@link ProblemException} unless the rules could run. */
  public void check() {
    Problems problems = new Problems();
    if (used) {
      setup.bases().forEach(base -> OwnRules.checkPatterns(base, scope().types().all(), problems));
      problems.throwIfAny();
    }
    if (used || !setup.globals().isEmpty()) {
      Globals.check(schema, rules.kieBase(), setup, problems);
    }
    problems.throwIfAny();
  }

  @Override
  public KieBase build(ModelImpl tasks) {
    if (!used) {
      return KieBaseBuilder.createKieBaseFromModel(tasks);
    }
    // Drools translates what has changed between classes only if it knows them all.
    scope().types().all().forEach(type -> tasks.addTypeMetaData(PatternDSL.typeMetaData(type)));
    models = compiled().models();
    KieBaseConfiguration configuration =
        RuleBaseFactory.newKnowledgeBaseConfiguration(null, compiled().loader());
    // Drools 10.2 loses track of matches in joins and accumulates that several rules share.
    configuration.setOption(ShareBetaNodesOption.NO);
    InternalKnowledgeBase base =
        KieBaseBuilder.createKieBaseFromModel(
            Stream.concat(Stream.<Model>of(tasks), models.stream()).toList(), configuration);
    setup.bases().forEach(own -> base.addPackages(own.getKiePackages()));
    return base;
  }

  @Override
  public boolean addsRules() {
    return used;
  }

  @Override
  public void prepare(KieSession session) {
    if (used) {
      setGlobals(session);
    }
    listeners.attachToTasks(session);
  }

  private void setGlobals(KieSession session) {
    Map<String, Class<?>> declared = Globals.declared(session.getKieBase());
    setup
        .globals()
        .forEach(
            (name, value) -> {
              if (declared.containsKey(name)) {
                session.setGlobal(name, value);
              }
            });
    if (declared.getOrDefault(DrlActions.GLOBAL, Void.class).isAssignableFrom(Actions.class)) {
      session.setGlobal(DrlActions.GLOBAL, new Actions(scope()));
    }
  }
}
