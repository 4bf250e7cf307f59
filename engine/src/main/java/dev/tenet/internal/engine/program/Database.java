package dev.tenet.internal.engine.program;

import dev.tenet.HostFunction;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.plan.Planner;
import dev.tenet.internal.engine.agenda.AgendaRule;
import dev.tenet.internal.engine.agenda.RuleBase;
import dev.tenet.internal.engine.derive.Watchers;
import dev.tenet.internal.engine.drl.CompiledDrl;
import dev.tenet.internal.engine.eval.ProgramCompiler;
import dev.tenet.internal.engine.facts.DrlHost;
import dev.tenet.internal.engine.facts.KieSetup;
import dev.tenet.internal.engine.solve.Designs;
import dev.tenet.internal.engine.store.Ids;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.undo.Undo;
import dev.tenet.internal.engine.work.WorkStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One schema, compiled, with the state that it governs. A changed schema gets a new one. */
public final class Database {
  private final SchemaModel schema;
  private final ObjectStore objects;
  private final WorkStore work;
  private final Ids ids = new Ids();
  private final ProgramCompiler compiler;
  private final Designs designs;
  private final Watchers watchers;
  private final DrlHost drl;
  private final RuleBase ruleBase;
  private final Invariants invariants;
  private final List<Object> rules = new ArrayList<>();
  private final List<Blueprint> blueprints;
  private final AgendaRule transactionCheck;
  private final boolean hasReadRules;

  /** Starts empty. */
  public Database(SchemaModel schema, Map<String, HostFunction> functions) {
    this(
        schema,
        functions,
        KieSetup.NONE,
        () -> CompiledDrl.of(schema, CompiledDrl.applicationLoader()));
  }

  /**
   * The same, with the application's additions to Drools and the schema's DRL, which is asked for
   * only if it is needed.
   */
  public Database(
      SchemaModel schema,
      Map<String, HostFunction> functions,
      KieSetup kie,
      Supplier<CompiledDrl> compiled) {
    this.schema = schema;
    objects = new ObjectStore(Planner.plan(schema), new Undo());
    work = WorkStore.empty(schema, objects.undo());
    compiler =
        new ProgramCompiler(
            objects,
            function -> new HostCall(function, functions.get(function.name()), objects)::apply);
    designs = new Designs(objects, compiler);
    watchers = new Watchers(objects, compiler);
    watchers.searchedParameters().forEach(work.activations()::searchBy);
    drl = new DrlHost(objects, compiler, kie, compiled);
    ruleBase = drl.rules();
    invariants = new Invariants(objects, ruleBase);
    for (Rule rule : schema.rules()) {
      rules.add(
          rule instanceof Constraint constraint
              ? new CompiledConstraint(constraint, compiler, ruleBase)
              : new CompiledReaction((Reaction) rule, compiler, ruleBase));
    }
    transactionCheck =
        ruleBase.declare("(constraint of one transaction)", 0, true, AgendaRule.Tier.PATH);
    blueprints =
        schema.classes().stream().map(type -> new Blueprint(type, schema, compiler)).toList();
    hasReadRules =
        schema.rules().stream()
            .anyMatch(rule -> rule instanceof Reaction reaction && reaction.isOn(EventKind.READ));
  }

  public SchemaModel schema() {
    return schema;
  }

  public ObjectStore objects() {
    return objects;
  }

  public WorkStore work() {
    return work;
  }

  public Ids ids() {
    return ids;
  }

  public ProgramCompiler compiler() {
    return compiler;
  }

  public Designs designs() {
    return designs;
  }

  public Watchers watchers() {
    return watchers;
  }

  public DrlHost drl() {
    return drl;
  }

  public RuleBase ruleBase() {
    return ruleBase;
  }

  public Invariants invariants() {
    return invariants;
  }

  public CompiledConstraint compiled(Constraint constraint) {
    return (CompiledConstraint) rules.get(constraint.index());
  }

  public CompiledReaction compiled(Reaction reaction) {
    return (CompiledReaction) rules.get(reaction.index());
  }

  public Blueprint blueprint(ClassDef type) {
    return blueprints.get(type.index());
  }

  /** The Drools rule for constraints that the application adds to one transaction. */
  public AgendaRule transactionCheck() {
    return transactionCheck;
  }

  /** If so, reading runs rules, and so needs the write lock. */
  public boolean hasReadRules() {
    return hasReadRules;
  }

  /** The objects that have the rule, and no override of it. */
  public List<Instance> subjects(Rule rule) {
    return objects.extent(rule.owner()).stream()
        .filter(object -> rule.appliesTo(object.type()))
        .toList();
  }
}
