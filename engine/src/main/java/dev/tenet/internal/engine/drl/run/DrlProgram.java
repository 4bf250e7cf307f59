package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import dev.tenet.internal.engine.drl.compile.Reading;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.rulebase.RuleBase;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.TypeDeclaration;
import org.drools.core.impl.InternalRuleBase;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.model.Model;
import org.drools.model.PatternDSL;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.definition.KiePackage;

/**
 * The DRL of one program: the schema's, and the application's own rule bases. Nothing is compiled
 * until it is needed. It is thread-safe.
 */
public final class DrlProgram implements RuleBase.Extension {
  private final SchemaModel schema;
  private final List<KieBase> ownBases;
  private final Supplier<CompiledDrl> compiled;
  private final boolean used;
  private final boolean stateful;
  private @Nullable FactTypes types;
  private @Nullable List<Model> models;

  /** {@code compiled} gives the same each time. */
  public DrlProgram(SchemaModel schema, List<KieBase> ownBases, Supplier<CompiledDrl> compiled) {
    this(schema, ownBases, compiled, schema.usesDrl() || !ownBases.isEmpty());
  }

  private DrlProgram(
      SchemaModel schema, List<KieBase> ownBases, Supplier<CompiledDrl> compiled, boolean used) {
    this.schema = schema;
    this.ownBases = ownBases;
    this.compiled = compiled;
    this.used = used;
    this.stateful = used && schema.usesDroolsAgenda();
  }

  /** One whose rules neither compile nor fire. */
  public static DrlProgram atRest(SchemaModel schema) {
    return new DrlProgram(
        schema,
        List.of(),
        () -> {
          throw new IllegalStateException("this DRL is at rest");
        },
        false);
  }

  @Override
  public boolean keepsApart() {
    return stateful;
  }

  public static DrlProgram of(Program program) {
    return (DrlProgram) program.ruleBase().extension();
  }

  @Override
  public boolean addsRules() {
    return used;
  }

  synchronized FactTypes types() {
    types = types == null ? new FactTypes(schema, compiled.get()) : types;
    return types;
  }

  synchronized List<Model> models() {
    models = models == null ? compiled.get().models() : models;
    return models;
  }

  List<Reading> readings() {
    return compiled.get().readings();
  }

  /**
   * Throws a {@link ProblemException} unless the rules could run with what the application
   * supplies.
   */
  public void check(RuleBase rules, KieSetup setup) {
    Problems problems = new Problems();
    ownBases.forEach(base -> OwnRules.checkPatterns(base, types().all(), problems));
    if (stateful) {
      ownBases.forEach(base -> OwnRules.checkGroups(base, problems));
    }
    problems.throwIfAny();
    if (used || !setup.globals().isEmpty()) {
      Globals.check(schema, rules.kieBase(), setup, problems);
    }
    problems.throwIfAny();
  }

  @Override
  public KieBase build(ModelImpl items) {
    if (!used) {
      return KieBaseBuilder.createKieBaseFromModel(items);
    }
    // Drools translates what has changed between classes only if it knows them all.
    types().all().forEach(type -> items.addTypeMetaData(PatternDSL.typeMetaData(type)));
    List<Class<?>> javaClasses =
        schema.classes().stream()
            .filter(schema::isJava)
            .<Class<?>>map(
                type -> compiled.get().type(requireNonNull(schema.javaNames().get(type.name()))))
            .toList();
    javaClasses.stream()
        .filter(type -> type.getClassLoader() != null && !type.isEnum())
        .forEach(type -> items.addTypeMetaData(PatternDSL.typeMetaData(type)));
    InternalKnowledgeBase base =
        RuleNetwork.build(
            Stream.concat(Stream.<Model>of(items), models().stream()).toList(),
            compiled.get().loader());
    for (KiePackage each : stateful ? base.getKiePackages() : List.<KiePackage>of()) {
      each.getRules().stream()
          .map(RuleImpl.class::cast)
          .filter(rule -> !rule.isQuery() && !DroolsAgenda.isHandedOver(rule))
          .forEach(rule -> Picked.standInFor(rule, endsOf(base, rule)));
    }
    javaClasses.stream()
        .map(base::getExactTypeDeclaration)
        .filter(type -> type != null && announcesChanges(type))
        .forEach(type -> type.setDynamic(true));
    ownBases.forEach(own -> base.addPackages(own.getKiePackages()));
    return base;
  }

  /** Drools' executable model passes over this annotation, which its older compiler honours. */
  private static boolean announcesChanges(TypeDeclaration type) {
    Map<String, Object> notes =
        type.getTypeClassDef() == null ? null : type.getTypeClassDef().getMetaData();
    return type.getTypeClass()
            .isAnnotationPresent(org.kie.api.definition.type.PropertyChangeSupport.class)
        || (notes != null
            && notes.keySet().stream().anyMatch("propertyChangeSupport"::equalsIgnoreCase));
  }

  /**
   * The last nodes of a rule: one for each alternative of an {@code or}, and each named
   * consequence.
   */
  static List<RuleTerminalNode> endsOf(KieBase base, RuleImpl rule) {
    return Stream.of(
            ((InternalRuleBase) base)
                .getReteooBuilder()
                .getTerminalNodes(rule.getFullyQualifiedName()))
        .map(RuleTerminalNode.class::cast)
        .toList();
  }
}
