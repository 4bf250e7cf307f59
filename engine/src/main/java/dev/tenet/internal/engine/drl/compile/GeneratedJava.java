package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.DrlActions;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.drools.codegen.common.GeneratedFile;
import org.drools.compiler.builder.impl.KnowledgeBuilderConfigurationImpl;
import org.drools.compiler.lang.descr.CompositePackageDescr;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.GlobalDescr;
import org.drools.drl.ast.descr.ImportDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.model.codegen.execmodel.PackageSources;
import org.drools.model.codegen.tool.ExplicitCanonicalModelCompiler;
import org.kie.internal.builder.KnowledgeBuilderFactory;
import org.kie.internal.builder.KnowledgeBuilderResult;
import org.kie.internal.builder.ResultSeverity;
import org.kie.internal.builder.conf.ExternaliseCanonicalModelLambdaOption;
import org.kie.internal.builder.conf.ParallelRulesBuildThresholdOption;

/** The executable model that Drools generates for a schema's DRL, as Java sources by path. */
record GeneratedJava(Map<String, String> sources, List<String> models, List<Failure> errors) {
  /** What Drools objects to; {@code line} is 0 if it does not say. */
  record Failure(String message, int line) {}

  /** Generates the rules whose names are wanted, once {@code naming} has edited each file. */
  static GeneratedJava of(
      SchemaModel schema,
      ClassLoader loader,
      Predicate<String> wanted,
      Consumer<PackageDescr> naming) {
    Map<String, String> sources = new TreeMap<>();
    List<String> models = new ArrayList<>();
    List<Failure> errors = new ArrayList<>();
    KnowledgeBuilderConfigurationImpl configuration =
        KnowledgeBuilderFactory.newKnowledgeBuilderConfiguration(new Properties(), loader)
            .as(KnowledgeBuilderConfigurationImpl.KEY);
    // Lambdas stay in the class of their rule, so that a stack trace names the rule.
    configuration.setOption(ExternaliseCanonicalModelLambdaOption.DISABLED);
    configuration.setOption(ParallelRulesBuildThresholdOption.get(-1));
    Corrections corrections = new Corrections(schema);
    ExplicitCanonicalModelCompiler<PackageSources> compiler =
        ExplicitCanonicalModelCompiler.of(
            packages(schema, wanted, naming),
            configuration,
            model -> {
              PackageSources dumped = PackageSources.dumpSources(model);
              corrections.notePatterns(model);
              return dumped;
            });
    try {
      compiler.process();
    } catch (RuntimeException | StackOverflowError e) {
      errors.add(new Failure(explain(e), 0));
    }
    for (KnowledgeBuilderResult result :
        compiler.getBuildResults().getResults(ResultSeverity.ERROR)) {
      errors.add(
          new Failure(
              result.getMessage(),
              result.getLines() == null || result.getLines().length == 0
                  ? 0
                  : result.getLines()[0]));
    }
    for (PackageSources generated : compiler.getPackageSources()) {
      List<GeneratedFile> files = new ArrayList<>();
      generated.collectGeneratedFiles(files);
      files.forEach(
          file ->
              sources.put(
                  file.relativePath().replace('\\', '/'),
                  corrections.apply(new String(file.contents(), StandardCharsets.UTF_8))));
      models.addAll(generated.getModelNames());
    }
    return new GeneratedJava(sources, models, errors);
  }

  private static String explain(Throwable crash) {
    String message =
        String.valueOf(
            (crash.getCause() instanceof ClassNotFoundException missing ? missing : crash)
                .getMessage());
    if (crash.getClass().getSimpleName().equals("ConsequenceRewriteException")) {
      return "Drools cannot tell the class of what 'modify' or 'update' is given; declare it with its class, not 'var'";
    }
    return !(crash instanceof ClassCastException
            || crash instanceof NullPointerException
            || crash.getMessage() == null)
        ? message
        : message.contains("BlockStmt")
            ? "Drools needs braces around a branch or loop that holds 'modify'"
            : "Drools cannot compile this (" + crash + ")";
  }

  private static List<CompositePackageDescr> packages(
      SchemaModel schema, Predicate<String> wanted, Consumer<PackageDescr> naming) {
    Map<String, CompositePackageDescr> packages = new LinkedHashMap<>();
    for (SourceFile source : schema.drl()) {
      PackageDescr syntax = requireNonNull(DrlParsing.parse(source, new Problems())).syntax();
      naming.accept(syntax);
      complete(syntax, schema);
      syntax.getRules().removeIf(rule -> !wanted.test(rule.getName()));
      CompositePackageDescr joined = packages.get(syntax.getNamespace());
      if (joined == null) {
        packages.put(
            syntax.getNamespace(), new CompositePackageDescr(syntax.getResource(), syntax));
      } else {
        joined.addPackageDescr(syntax.getResource(), syntax);
      }
    }
    return List.copyOf(packages.values());
  }

  /**
   * Adds what a file need not say: its package, the schema's types, the global {@code tenet} and
   * each rule's group.
   */
  private static void complete(PackageDescr syntax, SchemaModel schema) {
    if (syntax.getNamespace() == null || syntax.getNamespace().isEmpty()) {
      syntax.setNamespace(schema.javaPackage());
    }
    JavaNaming naming = new JavaNaming(schema);
    for (Type type : schema.types().values()) {
      if (syntax.getImports().stream()
          .noneMatch(each -> each.getTarget().endsWith("." + naming.type(type)))) {
        syntax.addImport(new ImportDescr(naming.qualified(type)));
        if (type instanceof EnumType) {
          // The class of an enum only holds its constants.
          syntax.getRules().stream()
              .flatMap(DrlFile::patterns)
              .filter(pattern -> naming.type(type).equals(pattern.getObjectType()))
              .forEach(pattern -> pattern.setObjectType(String.class.getName()));
        }
      }
    }
    if (syntax.getGlobals().stream()
        .noneMatch(global -> global.getIdentifier().equals(DrlActions.GLOBAL))) {
      syntax.addGlobal(new GlobalDescr(DrlActions.GLOBAL, DrlActions.class.getName()));
    }
    for (RuleDescr rule : syntax.getRules()) {
      rule.setNamespace(syntax.getNamespace());
      Rewording.apply(rule);
      if (rule.isRule()) {
        AttributeDescr group = DrlOutline.group(rule);
        rule.getAttributes()
            .keySet()
            .removeAll(Set.of("agenda-group", "ruleflow-group", "auto-focus"));
        rule.addAttribute(
            new AttributeDescr(
                "agenda-group",
                String.valueOf(
                    group == null ? Coupling.DEFERRED : DrlOutline.coupling(group.getValue()))));
      }
    }
  }
}
