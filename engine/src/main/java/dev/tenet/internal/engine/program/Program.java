package dev.tenet.internal.engine.program;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.plan.Planner;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.design.Designs;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.program.rulebase.RuleBase;
import dev.tenet.internal.engine.program.script.ScriptRunner;
import dev.tenet.internal.engine.program.watch.Watchers;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A schema, compiled: its plans, its code and its Drools rules. It holds no data and does not
 * change, so any number of databases can share it, on any threads.
 */
public final class Program {
  private final SchemaModel schema;
  private final Layout layout;
  private final CodeCompiler compiler;
  private final ScriptRunner scripts;
  private final Designs designs;
  private final Watchers watchers;
  private final RuleBase ruleBase;
  private final Invariants invariants;
  private final List<Object> rules = new ArrayList<>();
  private final List<CompiledClass> classes;
  private final AgendaRule transactionCheck;
  private final boolean hasReadRules;
  private final Supplier<ClassLoader> classLoader;
  private final @Nullable AgendaRule drlTurn;
  private volatile @Nullable JavaTypes javaTypes;
  private volatile boolean lacksJavaTypes;

  /** {@code classLoader} gives the loader of the schema's Java classes, once they are needed. */
  public Program(SchemaModel schema, RuleBase.Extension drl, Supplier<ClassLoader> classLoader) {
    this.schema = schema;
    this.classLoader = classLoader;
    layout = new Layout(Planner.plan(schema));
    compiler = new CodeCompiler(layout);
    scripts = new ScriptRunner(compiler, schema);
    designs = new Designs(schema, compiler);
    watchers = new Watchers(layout, compiler);
    ruleBase = new RuleBase(schema.javaPackage(), drl);
    invariants = new Invariants(layout, ruleBase);
    for (Rule rule : schema.rules()) {
      rules.add(
          rule instanceof Constraint constraint
              ? new CompiledConstraint(constraint, compiler, ruleBase)
              : new CompiledReaction((Reaction) rule, compiler, ruleBase));
    }
    drlTurn =
        schema.usesDroolsAgenda()
            ? ruleBase.declare(RuleBase.TURN, 0, true, AgendaRule.Tier.DRL)
            : null;
    if (drlTurn != null) {
      ruleBase.makeDynamic(drlTurn);
    }
    transactionCheck =
        ruleBase.declare("(constraint of one transaction)", 0, true, AgendaRule.Tier.PATH);
    classes =
        schema.classes().stream().map(type -> new CompiledClass(type, schema, compiler)).toList();
    hasReadRules =
        schema.rules().stream()
            .anyMatch(rule -> rule instanceof Reaction reaction && reaction.isOn(EventKind.READ));
    layout.freeze();
  }

  public State newState() {
    return State.empty(layout);
  }

  public Layout layout() {
    return layout;
  }

  public SchemaModel schema() {
    return schema;
  }

  public CodeCompiler compiler() {
    return compiler;
  }

  public ScriptRunner scripts() {
    return scripts;
  }

  public Designs designs() {
    return designs;
  }

  public Watchers watchers() {
    return watchers;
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

  public CompiledClass compiled(ClassDef type) {
    return classes.get(type.index());
  }

  /** The Drools rule for constraints that the application adds to one transaction. */
  public AgendaRule transactionCheck() {
    return transactionCheck;
  }

  /** If so, reading runs rules, and so needs the write lock. */
  public boolean hasReadRules() {
    return hasReadRules;
  }

  /**
   * The Drools rule that gives Drools' own agenda its turn, if {@link
   * SchemaModel#usesDroolsAgenda}.
   */
  public AgendaRule drlTurn() {
    return requireNonNull(drlTurn);
  }

  /** Refuses unless this process has the schema's Java classes, with the shapes that it knows. */
  public JavaTypes javaTypes() {
    JavaTypes known = javaTypes;
    return known != null ? known : bindJavaTypes();
  }

  private synchronized JavaTypes bindJavaTypes() {
    JavaTypes known = javaTypes;
    known = known != null ? known : new JavaTypes(schema, classLoader.get());
    javaTypes = known;
    return known;
  }

  /** Null where {@link #javaTypes} would refuse. */
  public @Nullable JavaTypes javaTypesIfAtHand() {
    try {
      return lacksJavaTypes ? null : javaTypes();
    } catch (Refusal missing) {
      lacksJavaTypes = true;
      return null;
    }
  }

  public boolean usesDroolsAgenda() {
    return drlTurn != null;
  }
}
