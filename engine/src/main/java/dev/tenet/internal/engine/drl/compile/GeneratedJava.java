package dev.tenet.internal.engine.drl.compile;

import dev.tenet.DrlActions;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.drools.codegen.common.GeneratedFile;
import org.drools.compiler.builder.impl.KnowledgeBuilderConfigurationImpl;
import org.drools.compiler.lang.descr.CompositePackageDescr;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.EntryPointDeclarationDescr;
import org.drools.drl.ast.descr.EntryPointDescr;
import org.drools.drl.ast.descr.GlobalDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.model.codegen.execmodel.PackageSources;
import org.drools.model.codegen.tool.ExplicitCanonicalModelCompiler;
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
    KnowledgeBuilderConfigurationImpl configuration = DrlPackages.configuration(loader);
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

    List<DrlFile> files = schema.drl().stream().map(DrlParsing::parseAgain).toList();
    Set<String> queries = DrlFile.queries(files);
    for (DrlFile file : files) {
      naming.accept(file.syntax());
      complete(file.syntax(), schema, queries);
      file.syntax().getRules().removeIf(rule -> !wanted.test(rule.getName()));
    }
    return DrlPackages.join(files.stream().map(DrlFile::syntax).toList());
  }

  /**
   * Adds what a file need not say: its package, the schema's types, the global {@code tenet} and
   * each rule's group.
   */
  private static void complete(PackageDescr syntax, SchemaModel schema, Set<String> queries) {
    JavaNaming naming = new JavaNaming(schema);
    for (Type type : schema.ownTypes()) {
      if (type instanceof EnumType
          && syntax.getImports().stream()
              .noneMatch(each -> each.getTarget().endsWith("." + naming.type(type)))) {
        // The class of an enum only holds its constants.
        syntax.getRules().stream()
            .flatMap(DrlFile::patterns)
            .filter(pattern -> naming.type(type).equals(pattern.getObjectType()))
            .forEach(pattern -> pattern.setObjectType(String.class.getName()));
      }
    }
    DrlPackages.complete(syntax, schema.javaPackage(), DrlPackages.visible(schema));
    // The declared types are compiled already, so only their annotations are still news.
    syntax.getTypeDeclarations().forEach(type -> type.setFields(new LinkedHashMap<>()));
    if (syntax.getGlobals().stream()
        .noneMatch(global -> global.getIdentifier().equals(DrlActions.GLOBAL))) {
      syntax.addGlobal(new GlobalDescr(DrlActions.GLOBAL, DrlActions.class.getName()));
    }
    for (RuleDescr rule : syntax.getRules()) {
      rule.setNamespace(syntax.getNamespace());
      Rewording.apply(rule);
      DrlRule declared =
          rule.isRule() && schema.root().member(rule.getName()) instanceof Reaction known
              ? known.drl()
              : null;
      if (declared != null) {
        group(rule, declared);
      }
      if (declared != null && declared.stateful()) {
        ConsequenceRewording.apply(rule, syntax);
      }
      if (declared != null && declared.constraint() && !schema.javaNames().isEmpty()) {
        EntryPointDeclarationDescr entry = new EntryPointDeclarationDescr();
        entry.setEntryPointId(DrlOutline.CONSTRAINT);
        syntax.addEntryPointDeclaration(entry);
        DrlFile.patterns(rule)
            .filter(
                pattern ->
                    pattern.getSource() == null && !queries.contains(pattern.getObjectType()))
            .filter(
                pattern ->
                    schema.ownTypes().stream()
                        .noneMatch(
                            type ->
                                List.of(naming.type(type), naming.qualified(type))
                                    .contains(pattern.getObjectType())))
            .forEach(pattern -> pattern.setSource(new EntryPointDescr(DrlOutline.CONSTRAINT)));
      }
    }
  }

  private static void group(RuleDescr rule, DrlRule declared) {
    rule.getAttributes().keySet().removeAll(Set.of("agenda-group", "ruleflow-group"));
    if (declared.group() == null) {
      rule.getAttributes().remove("auto-focus");
    }
    rule.addAttribute(
        new AttributeDescr(
            "agenda-group",
            Objects.requireNonNullElse(declared.group(), declared.coupling().toString())));
  }
}
